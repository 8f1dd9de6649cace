import type { ContainerReport, PinReport } from '../../shared/pack';
import { call } from '../state/bridge';
import { SelectField, TextField } from '../ui/fields';
import { Notice } from '../ui/labels';
import { Fact } from '../ui/layout';
import { PathField, ShowButton, choosePath } from './path-field';
import { TaskDialog, given, useFields, type Outcome } from './task-dialog';

const JAR = { kind: 'file' as const, extensions: ['jar'] };

const pinWords = (pin?: PinReport) => pin && `${pin.version ?? 'No version given'} (MD5 ${pin.md5 ?? 'missing'})`;

function reportOf(report: ContainerReport, title: string, path: string): Outcome {
  const body = (
    <>
      <Notice
        tone={report.valid ? 'good' : 'bad'}
        role="status"
        title={report.valid ? title : 'This container will not work'}
        actions={<ShowButton path={path} />}
      />
      {report.problems.map(({ severity, message }) => (
        <Notice key={message} tone={severity === 'error' ? 'bad' : 'warn'}>
          {message}
        </Notice>
      ))}
      {report.slug && (
        <dl className="facts">
          <Fact name="Name">{report.displayName}</Fact>
          <Fact name="Slug">{report.slug}</Fact>
          <Fact name="Branch">{report.branch ?? 'stable'}</Fact>
          <Fact name="Mod pin">{pinWords(report.pin) ?? 'None: the mod is downloaded at the first start'}</Fact>
          <Fact name="Loader pin">{pinWords(report.stage2)}</Fact>
        </dl>
      )}
    </>
  );
  return { body };
}

interface Bound {
  value: string;
  onChange: (value: string) => void;
}

function PinFields({ name, hint, jar, version }: { name: string; hint?: string; jar: Bound; version: Bound }) {
  return (
    <div className="field-row wide-first">
      <PathField label={`${name} jar to pin`} hint={hint} {...JAR} {...jar} />
      <TextField label={`${name} version`} placeholder="From the jar" {...version} />
    </div>
  );
}

const PINS = { pin: '', pinVersion: '', stage2: '', stage2Version: '' };

const pinOf = (jar: string, version: string) => (jar ? { jar, version: given(version) } : undefined);

export function BuildContainerForm({ close }: { close: () => void }) {
  const [form, bind] = useFields({ stage0: '', slug: '', displayName: '', branch: '', platform: '', ...PINS });
  return (
    <TaskDialog
      title="Build a container"
      description="A small jar for players’ mods folders, which loads your mod and keeps it up to date."
      verb="Build…"
      needs={{ 'Stage 0 jar': form.stage0, Slug: form.slug }}
      close={close}
      work={async (task) => {
        const name = `${form.slug
          .trim()
          .replace(/^.*:/, '')
          .replace(/[^\w.-]/g, '-')}-container.jar`;
        const out = await choosePath({ title: 'Save the container', kind: 'new-file', extensions: ['jar'], name });
        if (!out) return;
        const pins = { pin: pinOf(form.pin, form.pinVersion), stage2: pinOf(form.stage2, form.stage2Version) };
        const names = { slug: form.slug.trim(), displayName: given(form.displayName), branch: given(form.branch) };
        const report = await call(
          'buildContainer',
          { stage0: form.stage0, platform: given(form.platform), out, ...names, ...pins },
          task,
        );
        return reportOf(report, 'The container is built', out);
      }}
    >
      <div className="field-row wide-first">
        <PathField
          label="Stage 0 jar"
          hint="Your own copy of the Essential Loader’s stage 0."
          {...JAR}
          {...bind('stage0')}
        />
        <TextField label="Check it for" placeholder="fabric_1.20.1" {...bind('platform')} />
      </div>
      <div className="field-row">
        <TextField label="Slug" placeholder="publisher:mod" {...bind('slug')} />
        <TextField label="Display name" placeholder="Optional" {...bind('displayName')} />
        <TextField label="Branch" placeholder="stable" {...bind('branch')} />
      </div>
      <PinFields
        name="Mod"
        hint="Optional: else it is downloaded at the first start."
        jar={bind('pin')}
        version={bind('pinVersion')}
      />
      <PinFields
        name="Loader"
        hint="Optional: the loader’s stage 2."
        jar={bind('stage2')}
        version={bind('stage2Version')}
      />
    </TaskDialog>
  );
}

const PIN_ACTIONS = [
  ['keep', 'Keep as it is'],
  ['replace', 'Pin another jar'],
  ['remove', 'Remove the pin'],
] as const;

type PinAction = (typeof PIN_ACTIONS)[number][0];

const pinChange = (action: PinAction, jar: string, version: string) =>
  ({ keep: undefined, remove: null, replace: pinOf(jar, version) })[action];

export function RepinContainerForm({ close }: { close: () => void }) {
  const actions = { pinAction: 'replace' as PinAction, stage2Action: 'keep' as PinAction };
  const [form, bind] = useFields({ container: '', branch: '', ...actions, ...PINS });
  const { container } = form;
  const pin = pinChange(form.pinAction, form.pin, form.pinVersion);
  const stage2 = pinChange(form.stage2Action, form.stage2, form.stage2Version);
  return (
    <TaskDialog
      title="Re-pin a container"
      description="Changes which version a container carries. You can save it over the old one or beside it."
      verb="Save as…"
      needs={{
        Container: container,
        ...(form.pinAction === 'replace' && { 'Mod jar': form.pin }),
        ...(form.stage2Action === 'replace' && { 'Loader jar': form.stage2 }),
      }}
      close={close}
      work={async (task) => {
        const name = container.split(/[\\/]/).at(-1);
        const out = await choosePath({ title: 'Save the container', kind: 'new-file', extensions: ['jar'], name });
        if (!out) return;
        const report = await call('repinContainer', { container, out, branch: given(form.branch), pin, stage2 }, task);
        return reportOf(report, 'The container is saved', out);
      }}
    >
      <PathField label="Container" {...JAR} {...bind('container')} />
      <div className="field-row">
        <SelectField label="Mod pin" options={PIN_ACTIONS} {...bind('pinAction')} />
        <SelectField label="Loader pin" options={PIN_ACTIONS} {...bind('stage2Action')} />
        <TextField label="Branch" placeholder="Keep as it is" {...bind('branch')} />
      </div>
      {form.pinAction === 'replace' && <PinFields name="Mod" jar={bind('pin')} version={bind('pinVersion')} />}
      {form.stage2Action === 'replace' && (
        <PinFields name="Loader" jar={bind('stage2')} version={bind('stage2Version')} />
      )}
    </TaskDialog>
  );
}

export function VerifyContainerForm({ close }: { close: () => void }) {
  const [{ path }, bind] = useFields({ path: '' });
  return (
    <TaskDialog
      title="Verify a container"
      description="Checks its settings, its pinned jars and their checksums, as the game will."
      verb="Verify"
      needs={{ Container: path }}
      close={close}
      work={async (task) => reportOf(await call('verifyContainer', { path }, task), 'This container is sound', path)}
    >
      <PathField label="Container" {...JAR} {...bind('path')} />
    </TaskDialog>
  );
}
