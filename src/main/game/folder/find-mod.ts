import { distance } from 'fastest-levenshtein';
import { LoadstoneError } from '../../../shared/errors';
import type { ModRow } from '../../../shared/folder';
import { listOf } from '../../../shared/wording';
import { fileName } from '../../rules/verdict/labels';

type Findable = Pick<ModRow, 'key' | 'id' | 'name' | 'file'>;

const plain = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
const withoutDisabled = (file: string) => file.replace(/\.disabled$/i, '');

/** From the surest way to name a mod to the loosest. The first that finds anything counts. */
const WAYS: ((row: Findable, word: string) => boolean)[] = [
  ({ key, id }, word) => word === key || word === id,
  ({ file }, word) => word === file || word === fileName(file),
  ({ file }, word) => [file, fileName(file)].map(withoutDisabled).includes(withoutDisabled(word)),
  ({ key, id, name }, word) => [key, key.slice(key.indexOf(':') + 1), id, name].some((it) => plain(it) === plain(word)),
];

function notFound(rows: readonly Findable[], word: string): LoadstoneError {
  const wanted = plain(word);
  const gap = (name: string) => (wanted.length > 2 && name.includes(wanted) ? 1 : distance(wanted, name));
  const near = rows
    .map(({ id, name }) => ({ id, gap: Math.min(gap(plain(id)), gap(plain(name))) }))
    .filter((it) => it.gap <= Math.max(2, wanted.length / 4))
    .sort((a, b) => a.gap - b.gap);
  const ids = [...new Set(near.map(({ id }) => id))].slice(0, 3);
  return new LoadstoneError('usage', `There is no mod "${word}" in this folder.`, {
    remedy: ids.length > 0 ? `Did you mean ${listOf(ids, 'or')}?` : 'Run "loadstone list" to see what there is.',
  });
}

/** The rows that `words` name by id, slug, name or file. An id gives every copy of that mod; a file gives one. */
export function findMods<Row extends Findable>(rows: readonly Row[], words: readonly string[]): Row[] {
  const found = words.flatMap((typed) => {
    const word = typed.trim().replaceAll('\\', '/');
    const way = plain(word) === '' ? undefined : WAYS.find((fits) => rows.some((row) => fits(row, word)));
    if (!way) throw notFound(rows, typed);
    const matches = rows.filter((row) => way(row, word));
    const keys = [...new Set(matches.map(({ key }) => key))];
    if (way !== WAYS.at(-1) || keys.length === 1) return matches;
    throw new LoadstoneError('usage', `"${typed}" could be ${listOf(keys, 'or')}.`, { remedy: 'Name one of those.' });
  });
  return [...new Set(found)];
}
