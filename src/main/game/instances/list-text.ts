import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { checkNesting } from '../../../shared/nesting';
import { attempt } from '../../system/files/probe';
import { atlauncherList } from './atlauncher-list';
import { curseforgeList } from './curseforge-list';
import { readJsonText } from './launcher-file';
import type { ModList } from './mod-list';

export const MOD_LISTS = { curseforge: curseforgeList, atlauncher: atlauncherList };

export interface ListText {
  rows: unknown[];
  /** The file with other rows. Those that stay, and all around them, keep their bytes. */
  withRows(rows: unknown[]): string;
}

/** Nothing for a file that is not as its launcher writes it, which is then left alone. */
export function openList({ file, keys }: ModList, bytes: Buffer | undefined): ListText | undefined {
  const text = attempt(() => {
    const decoded = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    checkNesting(decoded, file, 'json');
    return decoded;
  });
  // A space in place of the byte-order mark keeps the offsets.
  const root = text ? parseTree(text.replace(/^\ufeff/, ' ')) : undefined;
  const array = root && findNodeAtLocation(root, keys);
  if (!text || array?.type !== 'array' || text[array.offset + array.length - 1] !== ']') return undefined;
  const nodes = array.children ?? [];
  const written = nodes.map(({ offset, length }) => text.slice(offset, offset + length));
  const rows = written.map((it) => readJsonText(it));
  if (rows.includes(undefined)) return undefined;

  const [start, end] = [array.offset + 1, array.offset + array.length - 1];
  const inner = text.slice(start, end);
  const [lead = '', tail = ''] = [/^\s*/.exec(inner)?.[0], inner.slice(inner.trimEnd().length)];
  const rowText = (row: unknown) =>
    written[rows.indexOf(row)] ?? JSON.stringify(row, null, lead.includes('\n') ? 2 : 0).replaceAll('\n', lead);
  const withRows = (next: unknown[]) =>
    `${text.slice(0, start)}${next.length > 0 ? lead + next.map(rowText).join(`,${lead}`) + tail : ''}${text.slice(end)}`;
  return { rows, withRows };
}
