import type { LogLine } from './log-lines';

export interface ListedMod {
  id: string;
  name?: string;
  /** The name of its jar. */
  jar?: string;
  /** Forge up to 1.12 marks the mod in which loading failed. */
  hasFailed?: boolean;
}

const ID = /^[\w.|-]{1,64}$/;
const FABRIC_LIST = /^\s{0,8}(?:Fabric|Quilt) Mods:|^Loading \d+ mods:/;
/** `id: Name 1.0` in a report; `- id 1.0`, `|-- id 1.0` or `- id@1.0` in a log. */
const FABRIC_ROW =
  /^\s{1,24}(?:(?<id>[\w-]{2,64}): (?<name>.{1,120}) \S+$|[|\\ ]{0,12}-{1,2} (?<bare>[\w-]{2,64})[ @])/;
/** One letter for each stage that the mod went through. `E` is an error. */
const FAILED_STATE = /^\s{0,8}(?:\| )?[UL][A-Z]{0,14}E[\s|]/;
const ROWS = [
  // Forge up to 1.12.1.
  /^\s{0,8}(?:[A-Z]{1,16}\s{1,8})?(?<id>[\w.|-]{1,64})\{[^}]{0,80}\} \[(?<name>.{1,120}?)\] \((?<jar>.{1,200})\)/,
  // Forge 1.13 to 1.15.
  /^\s{1,16}(?<jar>\S.{0,160}?\.jar) (?<name>.{1,120}?) \((?<id>[\w-]{1,64})@/,
  // NeoForge's log.
  /^\t\t(?<name>\S.{0,120}) \S{1,80} \((?<id>[a-z][\w]{1,63})\)$/,
];

const baseName = (path = '') => path.split(/[\\/]/).at(-1) || undefined;

/** The tables of Forge 1.12 and of Quilt have headings. Forge's from 1.16 has none. */
function tableRow(line: string, headings: string[]): ListedMod | undefined {
  const cells = line.split('|').map((cell) => cell.trim());
  if (cells.length < 5) return undefined;
  if (cells.includes('ID')) return void headings.splice(0, Infinity, ...cells);
  if (cells[0] !== '') return /^\s/.test(line) ? { jar: cells[0], name: cells[1], id: cells[2] ?? '' } : undefined;
  const cell = (...names: string[]) => cells[headings.findIndex((heading) => names.includes(heading))];
  return { id: cell('ID') ?? '', name: cell('Mod', 'Name'), jar: baseName(cell('Source', 'File(s)')) };
}

/** The mods that a log or a report says were there, in any loader's layout. */
export function listedMods(lines: LogLine[]): ListedMod[] {
  const mods = new Map<string, ListedMod>();
  const headings: string[] = [];
  let isInFabricList = false;
  for (const { text, level, isPrinted } of lines) {
    const row = isInFabricList && !level ? FABRIC_ROW.exec(text)?.groups : undefined;
    if (!row) isInFabricList = FABRIC_LIST.test(text);
    if ((level && !isPrinted) || text.startsWith('\tat ')) continue;
    let mod = row && { id: row.id ?? row.bare ?? '', name: row.name };
    for (const pattern of ROWS) mod ??= pattern.exec(text)?.groups as typeof mod;
    const found = mod ?? (text.includes('|') ? tableRow(text, headings) : undefined);
    if (!found || !ID.test(found.id) || !/[a-z]/i.test(found.id)) continue;
    mods.set(found.id, { ...mods.get(found.id), ...found, hasFailed: FAILED_STATE.test(text) });
  }
  return [...mods.values()];
}
