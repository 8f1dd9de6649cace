import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import pLimit from 'p-limit';
import { LoadstoneError } from '../../../shared/errors';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { RESOURCE_NAMES } from '../../../shared/resources';
import { CHOICE_FILES } from '../../formats/resources/pack-choices';
import { isCompatible } from '../../formats/resources/pack-meta';
import { launcherEdits } from '../../game/instances/conventions';
import { requirePlatform, type Game } from '../../game/instances/game';
import { readPack } from '../../game/resources/read-resources';
import { commit } from '../../game/transaction/transaction';
import type { Edit } from '../../system/files/edit';
import { hashFile } from '../../system/files/hash';
import { attempt } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { safeFileName } from '../../system/files/safe-path';
import { titleOf } from '../updates/changes';
import { checkResources, type Waiting } from './check';

/** The source's name for the file, unless that is unsafe or another file has it. */
function placeFor(game: Game, { update: { file }, release }: Waiting, taken: Set<string>): string {
  const name = attempt(() => safeFileName(release.fileName));
  const folder = posix.dirname(file);
  const wished = `${folder}/${name}`;
  const plain = (path: string) => path.normalize().toLowerCase();
  for (const other of namesIn(join(game.dir, folder))) taken.add(plain(`${folder}/${other}`));
  if (!name || !/^[^.].{0,180}\.zip$/.test(name) || taken.has(plain(wished))) return file;
  taken.add(plain(wished));
  return wished;
}

async function fetchPack(game: Game, one: Waiting, to: string, task: Task) {
  const { update, release } = one;
  const source = await release.fetch({ subject: update.key, name: update.name }, task);
  const meta = readPack(source, update.kind);
  if (!meta) {
    const message = `${update.name} ${update.to} is not a ${RESOURCE_NAMES[update.kind].toLowerCase()}.`;
    throw new LoadstoneError('not-a-pack', message, { remedy: 'Nothing was changed. Update the others by name.' });
  }
  const content = { file: source, sha1: await hashFile(source, 'sha1') };
  const from = update.file;
  const edits: Edit[] =
    to === from
      ? [{ action: 'write', path: to, content, expect: one.sha1 }]
      : [
          { action: 'remove', path: from, expect: one.sha1 },
          { action: 'write', path: to, content, expect: null },
        ];
  // A shader's settings lie beside it, under its name. The old file stays, for an undo or an older version.
  const [settings, renamed] = [join(game.dir, `${from}.txt`), `${to}.txt`];
  if (update.kind === 'shader' && existsSync(settings) && !existsSync(join(game.dir, renamed))) {
    edits.push({ action: 'write', path: renamed, content: { file: settings }, expect: null });
  }
  const names = { from: posix.basename(from), to: posix.basename(to) };
  const renaming = { ...names, isCompatible: isCompatible(meta, requirePlatform(game)) };
  return { kind: update.kind, edits, renaming, swap: { from, to, source, release } };
}

/** Installs the versions that the user has seen, as one change. A pack that was switched on stays on. */
export async function updateResources(
  game: Game,
  shown: { file: string; to: string }[],
  without: string[],
  task: Task,
): Promise<HistoryEntry | undefined> {
  const { waiting, check } = await checkResources(game, without, task);
  const chosen = shown.map(({ file, to }) => {
    const found = waiting.find(({ update }) => update.file === file && update.to === to);
    if (found) return found;
    const { code = 'plan-changed', message = 'The list of updates has changed.' } = check.failures[0]?.failure ?? {};
    throw new LoadstoneError(code, message, { remedy: 'Nothing was installed. Check again.' });
  });
  const [taken, limit] = [new Set<string>(), pLimit(4)];
  const places = chosen.map((one) => ({ one, to: placeFor(game, one, taken) }));
  const packs = await Promise.all(places.map(({ one, to }) => limit(() => fetchPack(game, one, to, task))));
  const choices = CHOICE_FILES.map((file): Edit => {
    const renamings = packs.flatMap(({ kind, renaming }) => (kind === file.kind ? renaming : []));
    return { action: 'rewrite', path: file.path, change: (current) => file.renamed(current, renamings) };
  });
  const swaps = packs.map(({ swap }) => swap);
  const edits = [...packs.flatMap((pack) => pack.edits), ...choices, ...(await launcherEdits(game, swaps))];
  const items = chosen.map(({ update: { key, name, from, to } }): ChangeItem => ({
    key,
    name,
    action: 'update',
    from,
    to,
  }));
  return commit(game, { kind: 'update', title: titleOf(items, 'pack'), items, edits }, task);
}
