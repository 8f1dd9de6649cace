// Where the game and the shader mods note which packs are switched on. Each names a pack by its file name.
import { editProperties, parseProperties } from '../../../shared/properties';
import type { ResourceKind } from '../../../shared/resources';
import { decodeText } from '../../../shared/text';

export interface Renaming {
  from: string;
  to: string;
  /** Whether the game takes the new pack for one of its own version, where that is known. */
  isCompatible?: boolean;
}

export interface ChoiceFile {
  path: string;
  kind: ResourceKind;
  chosen(bytes: Buffer | undefined): string[];
  /** Nothing where the file names none of them. Every other byte stays. */
  renamed(bytes: Buffer | undefined, renamings: Renaming[]): Buffer | undefined;
}

const [ON, ON_ANYWAY] = ['resourcePacks', 'incompatibleResourcePacks'];
/** From Minecraft 1.13, which sets the folder's packs apart from those of mods. */
const PREFIX = 'file/';

const lineOf = (key: string) => new RegExp(`^(${key}:)(\\[.*\\])(?=[ \\t]*\\r?$)`, 'm');
const nameIn = (id: string) => (id.startsWith(PREFIX) ? id.slice(PREFIX.length) : id);

/** `text` has a character for each byte. Before Java 18 the game wrote the system's code page. */
function listIn(text: string, key: string): string[] {
  try {
    const list: unknown = JSON.parse(decodeText(Buffer.from(lineOf(key).exec(text)?.[2] ?? '[]', 'latin1')).text);
    return Array.isArray(list) ? list.filter((id) => typeof id === 'string') : [];
  } catch {
    return [];
  }
}

/** With escapes, the line reads the same in any encoding. */
function withList(text: string, key: string, list: string[]): string {
  if (JSON.stringify(list) === JSON.stringify(listIn(text, key))) return text;
  const json = JSON.stringify(list).replace(/[^ -~]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`);
  if (lineOf(key).test(text)) return text.replace(lineOf(key), (_, start: string) => start + json);
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  return `${text}${text.endsWith('\n') ? '' : eol}${key}:${json}${eol}`;
}

const options: ChoiceFile = {
  path: 'options.txt',
  kind: 'resourcepack',
  chosen: (bytes) => listIn(bytes?.toString('latin1') ?? '', ON).map(nameIn),
  renamed(bytes, renamings) {
    const text = bytes?.toString('latin1') ?? '';
    let [on, anyway] = [listIn(text, ON), listIn(text, ON_ANYWAY)];
    for (const { from, to, isCompatible } of renamings) {
      const old = on.find((id) => nameIn(id) === from);
      if (old === undefined) continue;
      const id = old.startsWith(PREFIX) ? PREFIX + to : to;
      // The game switches off a pack that is on the wrong side of this list, either way.
      const needsListing = isCompatible === undefined ? anyway.includes(old) : !isCompatible;
      on = on.map((other) => (other === old ? id : other));
      anyway = [...anyway.filter((other) => other !== old), ...(needsListing ? [id] : [])];
    }
    const changed = withList(withList(text, ON, on), ON_ANYWAY, anyway);
    return changed === text ? undefined : Buffer.from(changed, 'latin1');
  },
};

function shaderChoice(path: string): ChoiceFile {
  const chosen = (bytes: Buffer | undefined) =>
    [parseProperties(bytes?.toString('latin1') ?? '').get('shaderPack') ?? ''].filter(Boolean);
  return {
    path,
    kind: 'shader',
    chosen,
    renamed(bytes, renamings) {
      const shaderPack = renamings.find(({ from, to }) => from !== to && chosen(bytes).includes(from))?.to;
      return bytes && shaderPack
        ? Buffer.from(editProperties(bytes.toString('latin1'), { shaderPack }), 'latin1')
        : undefined;
    },
  };
}

/** After the game's own come those of Iris, Oculus and OptiFine. */
export const CHOICE_FILES: ChoiceFile[] = [
  options,
  ...['config/iris.properties', 'config/oculus.properties', 'optionsshaders.txt'].map(shaderChoice),
];

export const choiceFileAt = (path: string): ChoiceFile | undefined => CHOICE_FILES.find((one) => one.path === path);

/** For undo, where the game has written the file since: the packs that a change renamed get their names back. */
export function takeBackChoices(file: ChoiceFile, ...[before, after, current]: (Buffer | undefined)[]) {
  const wasListed = listIn(before?.toString('latin1') ?? '', ON_ANYWAY).map(nameIn);
  const isListed = listIn(after?.toString('latin1') ?? '', ON_ANYWAY).map(nameIn);
  const became = file.chosen(after);
  const renamings = file.chosen(before).flatMap((to, i) => {
    const from = became[i] ?? to;
    const isSame = from === to && wasListed.includes(to) === isListed.includes(to);
    return isSame ? [] : { from, to, isCompatible: !wasListed.includes(to) };
  });
  return file.renamed(current, renamings);
}
