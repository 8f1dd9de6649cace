import type { Fix, Problem } from '../../../shared/problem';
import type { Copy, PlacedJar } from './setup';

export const fileName = (file: string): string => file.slice(file.lastIndexOf('/') + 1);

export const jarName = (top: PlacedJar): string => top.mods[0]?.name ?? fileName(top.file);

/** Nested in another mod, and not just in its own wrapper. */
export const isInsideOther = ({ mod, top, depth }: Copy): boolean => depth > 0 && top.mods[0]?.id !== mod.id;

/** "Sodium 0.6.5", or "Indigo 1.5 (inside Fabric API)". */
export function labelOf(copy: Copy): string {
  const { mod, top } = copy;
  return `${mod.name} ${mod.version}${isInsideOther(copy) ? ` (inside ${jarName(top)})` : ''}`;
}

/** A mod among those that share a problem, with the versions that it asks for. */
export const causeOf = (title: string, copy: Copy, versions?: string): Problem['cause'] => ({
  title,
  who: `${labelOf(copy)}${versions ? ` (asks for ${versions})` : ''}`,
});

export const missingCause = (name: string, copy: Copy, versions?: string) =>
  causeOf(`${name} is not installed.`, copy, versions);

export const filesOf = (tops: readonly PlacedJar[]): string[] => [...new Set(tops.map(({ file }) => file))];

export const disableFix = (top: PlacedJar): Fix => ({
  label: `Disable ${jarName(top)}`,
  action: 'disable',
  files: [top.file],
});

export function updateFix(top: PlacedJar): Fix {
  const key = top.slug ?? top.mods[0]?.id;
  return key ? { label: `Look for another version of ${jarName(top)}`, action: 'update', key } : disableFix(top);
}

/** Fabric API holds dozens of modules that mods name one by one. The Permissions API is named like one, but is not. */
const FABRIC_API_MODULE = /^fabric(?!-permissions-api-v0$)(-api-base|-[a-z\d-]+-v\d+|-renderer-indigo)?$/;
const QUILT_API_MODULE = /^(qsl|quilted_fabric_\w+|quilt_(?!loader$)\w+)$/;
const WELL_KNOWN = new Map([
  ['fabric-api', 'Fabric API'],
  ['quilted_fabric_api', 'Quilted Fabric API'],
  ['fabric-language-kotlin', 'Fabric Language Kotlin'],
  ['kotlinforforge', 'Kotlin for Forge'],
  ['minecraft', 'Minecraft'],
  ['java', 'Java'],
  ['fabricloader', 'Fabric Loader'],
  ['quilt_loader', 'Quilt Loader'],
  ['frogloader', 'Frog Loader'],
  ['forge', 'Forge'],
  ['neoforge', 'NeoForge'],
]);

/** The name of a mod that is not there to give its own. */
export const knownName = (id: string): string => WELL_KNOWN.get(id) ?? id;

/** The mod to install for an id: the two standard libraries come as one download with dozens of ids. */
export function bundleOf(id: string): string {
  return FABRIC_API_MODULE.test(id) ? 'fabric-api' : QUILT_API_MODULE.test(id) ? 'quilted_fabric_api' : id;
}
