import { useCallback, useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { PACK_FORMATS, type ExportResult, type PackFormat } from '../../shared/pack';
import { countOf } from '../../shared/wording';
import { call } from '../state/bridge';
import { useLoaded } from '../state/use-task';
import { CheckField, SelectField, TextField } from '../ui/fields';
import { Notice, Warnings } from '../ui/labels';
import { ModrinthNotice } from '../updates/modrinth-notice';
import { ShowButton, choosePath } from './path-field';
import { TaskDialog, given, useFields } from './task-dialog';

const FORMATS = Object.entries(PACK_FORMATS) as [PackFormat, string][];
const EXTENSIONS: Partial<Record<PackFormat, string>> = { mrpack: 'mrpack', curseforge: 'zip' };

function Exported({ result, out }: { result: ExportResult; out: string }) {
  return (
    <>
      <Notice tone="good" role="status" title="The pack is exported" actions={<ShowButton path={out} />}>
        <p>
          It links to {countOf(result.linked.length, 'mod')}, and holds {countOf(result.embedded.length, 'mod')} and{' '}
          {countOf(result.files.length, 'other file')}.
        </p>
      </Notice>
      <Warnings warnings={result.warnings} />
    </>
  );
}

export function ExportForm({ game, close }: { game: GameInfo; close: () => void }) {
  const [form, bind] = useFields({
    name: game.name,
    version: '1.0.0',
    include: '',
    embed: false,
  });
  const [format, setFormat] = useState<PackFormat>('mrpack');
  const modrinth = useLoaded(useCallback(() => call('readModrinthUse', { dir: game.dir }), [game.dir]));
  const asked = format === 'curseforge' ? undefined : modrinth.value;
  const embed = form.embed || asked === 'off';
  const unanswered = !embed && asked === 'unanswered';
  const extension = EXTENSIONS[format];
  const fileName = `${form.name} ${form.version}`.trim().replace(/[\\/:*?"<>|]/g, '-');
  return (
    <TaskDialog
      title="Export a modpack"
      description="Your mods with their update settings, but none of your own answers to updates."
      verb="Export…"
      needs={unanswered ? { 'your answer about Modrinth': '' } : {}}
      close={close}
      work={async (task) => {
        const out = await choosePath(
          extension
            ? { title: 'Save the pack', kind: 'new-file', extensions: [extension], name: `${fileName}.${extension}` }
            : { title: 'Choose a folder for the pack', kind: 'folder' },
        );
        if (!out) return;
        const include = form.include.split(',').flatMap((path) => given(path)?.replace(/[\\/]+$/, '') ?? []);
        const names = { name: given(form.name), version: given(form.version) };
        const result = await call('exportPack', { dir: game.dir, format, out, include, embed, ...names }, task);
        return { body: <Exported result={result} out={out} /> };
      }}
    >
      {unanswered && <ModrinthNotice title="Link to the mods that Modrinth hosts?" onAnswered={modrinth.reload} />}
      <SelectField label="Format" options={FORMATS} value={format} onChange={setFormat} />
      <div className="field-row wide-first">
        <TextField label="Name" {...bind('name')} />
        <TextField label="Version" {...bind('version')} />
      </div>
      <TextField
        label="Also include"
        placeholder="config, resourcepacks"
        hint="Files and folders of the game folder, with commas between them."
        {...bind('include')}
      />
      {asked === 'off' ? (
        <p className="muted small">Modrinth is turned off under Update sources, so every jar goes inside the pack.</p>
      ) : (
        <CheckField label="Put every jar inside the pack" checked={embed} onChange={bind('embed').onChange} />
      )}
      {!embed && asked === 'allowed' && (
        <p className="muted small">
          To link to the mods that it hosts, Modrinth is sent a fingerprint (a hash) of each jar.
        </p>
      )}
      {!embed && format === 'curseforge' && (
        <p className="muted small">
          With a CurseForge key, CurseForge is sent a fingerprint of each jar. Without one, the pack links to the mods
          that your launcher got from there.
        </p>
      )}
    </TaskDialog>
  );
}
