import { applyEdits, modify, parseTree, type Node } from 'jsonc-parser';
import type { Edit } from '../../system/files/edit';
import { withMember, withoutMember } from './jsonc-members';
import {
  MOD_SETTINGS_FILE,
  MOD_SETTINGS_VERSION,
  looseKey,
  memberOf,
  membersOf,
  parseModSettings,
  type ModSettingsFile,
} from './mod-settings';

/** A value to put at a path of keys. `undefined` removes it. */
export type Assignment = [path: string[], value: unknown];

function assign(text: string, [path, value]: Assignment): string {
  // The path in the file's own spelling, and the objects along it.
  const nodes: (Node | undefined)[] = [parseTree(text, [], { allowTrailingComma: true })];
  const spelled = path.map((key) => {
    const member = memberOf(nodes.at(-1), key);
    nodes.push(member?.value);
    return member?.key ?? key;
  });
  if (value === undefined) {
    // A mod with nothing left to say goes as a whole.
    const isLastField = path[0] === 'mods' && path.length === 3 && membersOf(nodes.at(-2)).length === 1;
    const member = nodes.at(-1) && nodes.at(isLastField ? -2 : -1)?.parent;
    return member ? withoutMember(text, member) : text;
  }
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: 2, eol };
  const depth = nodes.indexOf(undefined) - 1;
  const [object, key] = [nodes[depth], path[depth]];
  if (!object || key === undefined) return applyEdits(text, modify(text, spelled, value, { formattingOptions }));
  const nested = path.slice(depth + 1).reduceRight<unknown>((inner, name) => ({ [name]: inner }), value);
  return withMember(text, object, key, nested, formattingOptions);
}

/** Changes values and keeps comments and order. Throws for a file that cannot be read, which is never overwritten. */
export function withAssignments(bytes: Buffer | undefined, assignments: Assignment[]): string | undefined {
  const { text, root } = parseModSettings(bytes);
  const versioned = memberOf(root, 'version')
    ? text
    : assign(root ? text : `${text}\n{}\n`.trimStart(), [['version'], MOD_SETTINGS_VERSION]);
  const changed = assignments.reduce(assign, versioned);
  return changed === versioned ? undefined : changed;
}

/** `assignments` runs on the file as it is at the moment of writing. */
export const modSettingsEdit = (assignments: (file: ModSettingsFile) => Assignment[]): Edit => ({
  action: 'rewrite',
  path: MOD_SETTINGS_FILE,
  change: (current) => withAssignments(current, assignments(parseModSettings(current))),
});

/** Adds versions to those that ordinary mods skip. */
export const skipEdit = (skips: { key: string; version: string }[]): Edit =>
  modSettingsEdit(({ mods }) =>
    skips.flatMap(({ key, version }): Assignment[] => {
      const skipped = mods.get(looseKey(key))?.skip ?? [];
      return skipped.includes(version)
        ? []
        : [
            [
              ['mods', key, 'skip'],
              [...skipped, version],
            ],
          ];
    }),
  );
