// Where the folder's own log shows a start with the same jars, that outranks any reasoning about them.
import { join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { isServerLog, jarsListed, modsListed } from '../../formats/logs/launch-log';
import { nestedIn } from '../../formats/metadata/jar-contents';
import { builtInsOf } from '../../rules/verdict/built-ins';
import { fileName } from '../../rules/verdict/labels';
import { runsOn, type Setup } from '../../rules/verdict/setup';
import { statOf } from '../../system/files/probe';
import { modFolders } from '../instances/conventions';
import type { Game } from '../instances/game';
import { runtimeIn } from '../instances/game-log';
import { lastLaunch, type Launch } from '../instances/game-log-launches';
import { overridesFile } from './overrides';
import type { ScannedJar } from './scan';

/** Whether the last launch got past a problem. */
export type Proof = (problem: Problem) => boolean;

export const NO_PROOF: Proof = () => false;

/** Faults of the named jars alone, which no other jar brings about or mends. */
const OF_THEIR_OWN = ['bad-metadata', 'duplicate', 'not-a-mod', 'wrong-loader'];

function isSameGame({ platform, loaderVersion, java, side }: Game, { text }: Launch): boolean {
  const logged = runtimeIn(text);
  const agree = <T>(a: T | undefined, b: T | undefined) => a === undefined || b === undefined || a === b;
  // NeoForge for 1.20.1 greets as Forge.
  const family = (loader: string | undefined) => loader?.replace('neo', '');
  return (
    agree(family(platform?.loader), family(logged.platform?.loader)) &&
    agree(platform?.minecraft, logged.platform?.minecraft) &&
    agree(loaderVersion, logged.loaderVersion) &&
    agree(java, logged.java) &&
    isServerLog(text) === (side === 'server')
  );
}

/** Which jars the log lists, and whether it lists any that are gone. Nothing for a log with no list. */
function listedIn(
  { text }: Launch,
  jars: ScannedJar[],
  setup: Setup,
): { listed: ScannedJar[]; isAnyGone: boolean } | undefined {
  const names = new Set(jarsListed(text));
  if (names.size > 0) {
    const listed = jars.filter(({ file }) => names.has(fileName(file)));
    // Old Forge also lists the jars that it unpacked from others.
    const here = new Set(jars.flatMap((jar) => [jar.file, ...nestedIn(jar).map(({ entry }) => entry)]).map(fileName));
    return { listed, isAnyGone: [...names].some((name) => !here.has(name)) };
  }
  const mods = setup.dialect === 'fabric' || setup.dialect === 'quilt' ? modsListed(text) : [];
  if (mods.length === 0) return undefined;
  const labelOf = ({ mods: [mod] }: Pick<ScannedJar, 'mods'>) => `${mod?.id} ${mod?.version}`;
  const here = new Set(jars.flatMap((jar) => [jar, ...nestedIn(jar)]).map(labelOf));
  const builtIns = builtInsOf(setup);
  const seen = new Set(mods);
  // The list does not tell two files of one version apart.
  const listed = jars.filter((jar) => seen.delete(labelOf(jar)));
  return { listed, isAnyGone: mods.some((mod) => !here.has(mod) && !builtIns.has(mod.split(' ', 1)[0] ?? '')) };
}

/** What the last launch proves about `all`, which must be the jars as they lie in the folder. */
export function proofFromLog(game: Game, all: readonly ScannedJar[], setup: Setup): Proof {
  const launch = lastLaunch(game.dir);
  if (!launch?.started || !isSameGame(game, launch)) return NO_PROOF;
  const jars = all.filter(({ enabled }) => enabled);
  const isNewer = (path: string | undefined) =>
    path !== undefined && (statOf(join(game.dir, path))?.mtimeMs ?? 0) > launch.at;
  const list = listedIn(launch, jars, setup);
  // In a copy of a folder every time is new, and says nothing.
  const isCopy = list !== undefined && jars.every(({ file }) => isNewer(file));
  const same = new Set((list?.listed ?? jars).filter(({ file }) => isCopy || !isNewer(file)).map(({ file }) => file));

  // Loaders list neither a jar that they pass over nor one for the other side.
  const isListable = ({ role, mods }: ScannedJar) =>
    !list || (role === 'mod' && mods.every((mod) => runsOn(mod, setup.side)));
  const folders = [
    ...modFolders(game).map(({ path }) => path),
    ...jars.map(({ file }) => file.slice(0, file.lastIndexOf('/'))),
  ];
  const isAnyGone = list ? list.isAnyGone : [...new Set(folders)].some(isNewer);
  if (!list && isAnyGone) return NO_PROOF;
  const isWhole =
    !isAnyGone &&
    jars.every((jar) => same.has(jar.file) || !isListable(jar)) &&
    (isCopy || !isNewer(overridesFile(setup.dialect)));
  // What a container loads changes with no trace in the mods folder, and a jar can be cut short under its name.
  const containers = new Set(jars.filter(({ marks }) => marks.length > 0).map(({ file }) => file));
  return ({ code, files }) =>
    (isWhole || (files.length > 0 && OF_THEIR_OWN.includes(code))) &&
    !(isCopy && code === 'damaged-jar') &&
    files.every((file) => same.has(file) && !containers.has(file));
}

export const overruled = (problem: Problem): Problem => ({
  ...problem,
  severity: 'warning',
  message: `${problem.message} But the game's log shows that it started with these same jars.`,
  cause: problem.cause && {
    ...problem.cause,
    title: `${problem.cause.title} But the game's log shows that it started all the same.`,
  },
});
