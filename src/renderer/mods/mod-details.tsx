import { Download, FolderOpen, History, RefreshCw, Trash2, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { GameInfo, ModRow, RelationInfo } from '../../shared/folder';
import type { Setting } from '../../shared/settings';
import { formatBytes, listOf } from '../../shared/wording';
import { runChange, showInFolder } from '../shell/jobs';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { Button, IconButton } from '../ui/button';
import { Field } from '../ui/fields';
import { Notice } from '../ui/labels';
import { Fact } from '../ui/layout';
import { Failed } from '../ui/states';
import { WebLink, isWebAddress } from '../ui/web-link';
import { openReview } from '../updates/review-dialog';
import { FolderIcon } from './folder-icon';
import { removeMods } from './mod-actions';
import './mod-details.css';
import { bylineOf, hasOwnJar, versionOf } from './mod-line';
import { BranchSelect, ModeSelect } from './setting-selects';
import { branchName, modeName, outrankedWarning, sourceOf } from './setting-words';
import { openVersions } from './versions-dialog';

const RELATIONS: Record<RelationInfo['kind'], string> = {
  needs: 'Needs',
  recommends: 'Recommends',
  optional: 'Works with',
  conflicts: 'May clash with',
  breaks: 'Does not work with',
};
const LINKS = { homepage: 'Website', sources: 'Source code', issues: 'Report a bug' };
const SIDES = { client: 'The game only', server: 'Servers only', both: undefined };

interface DetailsProps {
  game: GameInfo;
  mod: ModRow;
}

function Outranked({ setting, name }: { setting: Setting<string>; name: (value: string) => string }) {
  const warning = outrankedWarning(setting, name);
  if (!warning) return null;
  return (
    <Notice tone="warn">
      <p className="small">
        {warning} {setting.inFile !== undefined && `Saved: “${name(setting.inFile)}”.`}
      </p>
    </Notice>
  );
}

function UpdateSettings({ game, mod }: DetailsProps) {
  if (!mod.settings) return null;
  const { mode, branch, skipped } = mod.settings;
  const { dir } = game;
  const unskip = () => runChange(dir, 'Saving the setting', () => call('unskipVersions', { dir, key: mod.key }));
  return (
    <>
      <div className="field-row">
        <Field label="Updates" hint={!mode.outranksFile && sourceOf(mode)}>
          {(attributes) => <ModeSelect game={game} mod={mod} {...attributes} />}
        </Field>
        <Field label="Branch" hint={!branch.outranksFile && sourceOf(branch)}>
          {(attributes) => <BranchSelect game={game} mod={mod} {...attributes} />}
        </Field>
      </div>
      <Outranked setting={mode} name={modeName} />
      <Outranked setting={branch} name={branchName} />
      {skipped.length > 0 && (
        <p className="small">
          You skipped {listOf(skipped)}.{' '}
          <button type="button" className="link-button" onClick={() => void unskip()}>
            Offer again
          </button>
        </p>
      )}
    </>
  );
}

const withNote = (name: string, note?: string) => (
  <>
    {name} <span className="muted">{note}</span>
  </>
);

function Facts({ mod }: { mod: ModRow }) {
  const links = Object.entries(LINKS).filter(([purpose]) => isWebAddress(mod.contact[purpose]));
  const pending = mod.component?.pending;
  return (
    <dl className="facts small">
      <Fact name="Installed">{mod.component?.installed}</Fact>
      <Fact name="Pinned by the pack">{mod.component?.pinned}</Fact>
      <Fact name="Accepted for the next start">{pending?.accepted && pending.version}</Fact>
      {Object.entries(RELATIONS).map(([kind, name]) => (
        <Fact key={kind} name={name}>
          {mod.relations.filter((one) => one.kind === kind).map((one) => withNote(one.name, one.versions))}
        </Fact>
      ))}
      <Fact name="Needed by">{mod.neededBy.map((one) => one.name)}</Fact>
      <Fact name="Includes">
        {mod.nested.map((one) => withNote(one.name, one.loaded ? one.version : `${one.version}, not used`))}
      </Fact>
      <Fact name="By">{listOf(mod.authors)}</Fact>
      <Fact name="Runs on">{SIDES[mod.side]}</Fact>
      <Fact name="Licence">{mod.licence}</Fact>
      <Fact name="Links">
        {links.map(([purpose, name]) => (
          <WebLink href={mod.contact[purpose]}>{name}</WebLink>
        ))}
      </Fact>
      <Fact name="File">{withNote(mod.file.split('/').at(-1) ?? '', mod.size > 0 ? formatBytes(mod.size) : '')}</Fact>
    </dl>
  );
}

export function ModDetails({ game, mod, waiting, onClose }: DetailsProps & { waiting?: string; onClose: () => void }) {
  const problems = useFolder((state) => state.view?.health.problems);
  const own = problems?.filter((problem) => !mod.fault && !mod.component?.isLoader && problem.files.includes(mod.file));
  const ref = useRef<HTMLElement>(null);
  useEffect(() => ref.current?.focus(), []);

  const close = () => {
    document.querySelector<HTMLElement>('.mod-name[aria-expanded=true]')?.focus();
    onClose();
  };
  const check = () => openReview(game, { title: `Update ${mod.name}`, scope: { only: [mod.key] } });

  return (
    <section
      ref={ref}
      className="card mod-details"
      aria-label={`About ${mod.name}`}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && close()}
    >
      <div className="row mod-details-head">
        <FolderIcon name={mod.name} modId={mod.id} icon={mod.icon} size="large" />
        <div className="grow">
          <h2>{mod.name}</h2>
          <p className="muted small">{[versionOf(mod), !mod.enabled && 'Disabled'].filter(Boolean).join(' · ')}</p>
        </div>
        <IconButton icon={X} size="small" label="Close details" onClick={close} />
      </div>
      {mod.fault && <Failed failure={mod.fault} />}
      {!mod.fault && !hasOwnJar(mod) && <p className="muted">{bylineOf(mod)}.</p>}
      {mod.description && <p className="mod-description">{mod.description}</p>}
      {own?.map((problem, index) => (
        <Notice key={index} tone={problem.severity === 'error' ? 'bad' : 'warn'}>
          <p className="small">{problem.message}</p>
        </Notice>
      ))}
      {waiting && (
        <Notice
          tone="accent"
          icon={Download}
          title={`${waiting} is waiting`}
          actions={
            <Button size="small" onClick={() => void check()}>
              Review…
            </Button>
          }
        />
      )}
      <UpdateSettings game={game} mod={mod} />
      <Facts mod={mod} />
      <div className="row mod-details-actions">
        {mod.settings && !waiting && (
          <Button size="small" icon={RefreshCw} onClick={() => void check()}>
            Check for updates
          </Button>
        )}
        {mod.settings && !mod.component && (
          <Button size="small" icon={History} onClick={() => void openVersions(game, mod)}>
            Versions…
          </Button>
        )}
        <Button size="small" icon={FolderOpen} onClick={() => showInFolder(game.dir, mod.file)}>
          Show in folder
        </Button>
        {hasOwnJar(mod) && (
          <Button size="small" icon={Trash2} onClick={() => void removeMods(game, [mod.file])}>
            Remove…
          </Button>
        )}
      </div>
    </section>
  );
}
