import type { GameInfo, ModRow } from '../../shared/folder';
import type { Problem } from '../../shared/problem';
import type { SettingsChange } from '../../shared/settings';
import { countOf } from '../../shared/wording';
import { runChange, runJob } from '../shell/jobs';
import { confirm, mayChangeMods } from '../shell/questions';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { Notice } from '../ui/labels';
import { ProblemLines } from '../updates/verdict-notice';

/** A container jar can carry several mods, which all go with it. */
function nameOfFiles(files: string[]): string {
  const wanted = new Set(files);
  const mods = useFolder.getState().view?.mods.filter((mod) => wanted.has(mod.file)) ?? [];
  return mods.length > 2 ? countOf(mods.length, 'mod') : mods.map((mod) => mod.name).join(' and ');
}

const stopsGame = (problems: Problem[]) => problems.some((problem) => problem.severity === 'error');

function consequences(problems: Problem[]) {
  if (problems.length === 0) return undefined;
  const stops = stopsGame(problems);
  return (
    <Notice tone={stops ? 'bad' : 'warn'} title={stops ? 'The game will not start after this' : 'This adds a warning'}>
      <ProblemLines problems={problems} />
    </Notice>
  );
}

async function preview(game: GameInfo, files: string[], enabled: boolean): Promise<Problem[] | undefined> {
  if (!(await mayChangeMods(game))) return undefined;
  return runJob('Checking your other mods', (task) => call('previewToggle', { dir: game.dir, files, enabled }, task));
}

export async function toggleMods(game: GameInfo, files: string[], enabled: boolean): Promise<void> {
  const { dir } = game;
  const problems = await preview(game, files, enabled);
  if (!problems) return;
  const verb = enabled ? 'Enable' : 'Disable';
  const question = { title: `${verb} ${nameOfFiles(files)}?`, verb: `${verb} anyway`, risky: stopsGame(problems) };
  if (problems.length > 0 && !(await confirm({ ...question, body: consequences(problems) }))) return;
  await runChange(dir, enabled ? 'Enabling' : 'Disabling', (task) => call('setEnabled', { dir, files, enabled }, task));
}

export async function removeMods(game: GameInfo, files: string[], { ask = true } = {}): Promise<void> {
  const { dir } = game;
  const problems = await preview(game, files, false);
  if (!problems) return;
  const question = {
    title: `Remove ${nameOfFiles(files)}?`,
    description: 'You can undo this from History.',
    body: consequences(problems),
    verb: 'Remove',
    risky: true,
  };
  if ((ask || problems.length > 0) && !(await confirm(question))) return;
  await runChange(dir, 'Removing', (task) => call('removeMods', { dir, files }, task));
}

export function changeSetting({ dir }: GameInfo, { key }: ModRow, change: SettingsChange): Promise<void> {
  return runChange(dir, 'Saving the setting', () => call('changeSettings', { dir, changes: { [key]: change } }));
}
