import { statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { LoadstoneError, failureText, toFailure } from '../../../shared/errors';
import type { Health, Problem } from '../../../shared/problem';
import { decodeText } from '../../../shared/text';
import { readIfThere } from '../../system/files/read';
import { planBootLayer, type BootLayer, type ClassPathJar } from '../../rules/verdict/bootstrap';
import { toHealth } from '../../rules/verdict/check';
import { moduleRules } from '../../rules/verdict/modules';
import type { Game } from '../instances/game';
import { naming, withZip } from '../../formats/zip/zip-reader';
import { readModuleFacts } from '../../formats/metadata/java-module';
import { examine, type Folder } from './read-folder';

const DEFAULT_IGNORE_LIST = 'asm,securejarhandler';

export interface BootPlan extends Omit<BootLayer, 'problems'> {
  /** Where the class path came from: a file, or the name of a property. */
  source: string;
  /** The paths that `ignoreList` leaves out. */
  ignored: string[];
}

const split = (text: string, separator: string | RegExp) =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== '');

function findClassPath({ dir, properties }: Game, given: string | undefined): { source: string; text: string } {
  const named = properties['legacyClassPath.file'];
  const file = given === undefined ? named && resolve(dir, named) : resolve(given);
  const bytes = file ? readIfThere(file) : undefined;
  if (file && bytes) return { source: file, text: decodeText(bytes).text };
  if (given !== undefined)
    throw new LoadstoneError('not-found', `There is no file at ${file}.`, { remedy: 'Check the path.' });
  const source = ['legacyClassPath', 'java.class.path'].find((key) => properties[key]);
  if (source) return { source, text: properties[source] ?? '' };
  throw new LoadstoneError(
    'usage',
    file ? `There is no file at ${file}, and no other class path.` : 'There is no class path to check.',
    {
      remedy: 'Give a file after --classpath, or pass -DlegacyClassPath.file, -DlegacyClassPath or -Djava.class.path.',
    },
  );
}

function readEntry(path: string, problems: Problem[]): ClassPathJar[] {
  const report = (severity: Problem['severity'], code: string, message: string) => {
    problems.push({ severity, code, mod: null, other: null, message, files: [] });
    return [];
  };
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return report('warning', 'missing-library', `${path} is on the class path but does not exist.`);
    if (!stats.isFile())
      return report('warning', 'not-checked', `${path} is not a jar, so it is left out of this check.`);
    return [{ path, name: basename(path), facts: naming(path, () => withZip(path, (zip) => readModuleFacts(zip))) }];
  } catch (error) {
    const failure = toFailure(error);
    const isDamaged = failure.code === 'damaged-jar';
    return report(isDamaged ? 'error' : 'warning', isDamaged ? failure.code : 'not-checked', failureText(failure));
  }
}

/** The folder's health together with the bootstrap layer that a class path gives. Relative paths start at the game. */
export function checkWithClassPath(folder: Folder, file?: string): Health & { bootstrap: BootPlan } {
  const { game, setup } = folder;
  const { source, text } = findClassPath(game, file);
  const paths = [
    ...new Set(
      split(text, new RegExp(`[\r\n${delimiter}]`)).map((path) => resolve(game.dir, path.replace(/^"(.*)"$/, '$1'))),
    ),
  ];
  const prefixes = split(game.properties.ignoreList ?? DEFAULT_IGNORE_LIST, ',');
  const ignored = paths.filter((path) => prefixes.some((prefix) => basename(path).startsWith(prefix)));
  const groups = split(game.properties.mergeModules ?? '', ';').map((group) =>
    split(group, ',').map((it) => basename(it)),
  );

  const unread: Problem[] = [];
  const jars = paths.filter((path) => !ignored.includes(path)).flatMap((path) => readEntry(path, unread));
  const rules = moduleRules(setup);
  const { problems, ...layer } = planBootLayer(jars, groups, rules, !rules.countsOverlays);
  const provided = layer.modules.map((it) => ({ ...it, label: it.jars.map((path) => basename(path)).join(' with ') }));
  const { health } = examine(folder, {}, provided);
  return {
    ...toHealth([...unread, ...problems, ...health.problems], health.loads, health.notes),
    bootstrap: { source, ignored, ...layer },
  };
}
