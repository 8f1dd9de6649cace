// Packs loosen a mod's dependencies through the loader's own configuration, and the verdict must follow that.
import { join } from 'node:path';
import { toFailure } from '../../../shared/errors';
import type { Problem } from '../../../shared/problem';
import { parseProperties } from '../../../shared/properties';
import { readIfThere } from '../../system/files/read';
import { forgeEra } from '../../rules/verdict/forge-eras';
import type { Setup } from '../../rules/verdict/setup';
import type { Dialect } from '../../formats/metadata/dialect';
import { FABRIC_RELATIONS, readFabricRelations } from '../../formats/metadata/fabric';
import { Flaws, fieldsOf, isFields, textsOf, unreadable, type Fields } from '../../formats/metadata/fields';
import { readJson } from '../../formats/metadata/lenient-json';
import { readToml } from '../../formats/metadata/lenient-toml';
import type { Relation } from '../../formats/metadata/mod';
import { readQuiltOverrides } from './quilt-overrides';

type Overrides = Pick<Setup, 'overrides' | 'switchedOff'>;
type Override = (declared: Relation[]) => Relation[];

const byId = (steps: Map<string, Override>): Overrides => ({
  overrides: ({ id, relations }) => steps.get(id)?.(relations) ?? relations,
});

/** `depends` replaces all relations of that kind; otherwise `-depends` removes by id and `+depends` adds. */
function fabricOverride(fields: Fields, flaws: Flaws): Override {
  for (const key of Object.keys(fields)) {
    if (!FABRIC_RELATIONS.some(({ field }) => field === key.replace(/^[+-]/, '')))
      flaws.add(`"${key}" is not a known key`);
  }
  const steps = FABRIC_RELATIONS.map(({ field, kind }): Override => {
    const read = (sign: string) => readFabricRelations(fields[sign + field], sign + field, kind, flaws);
    const [replacement, removed, added] = [read(''), read('-'), read('+')];
    if (field in fields) return (all) => [...all.filter((it) => it.kind !== kind), ...replacement];
    return (all) => [...all.filter((it) => it.kind !== kind || !removed.some(({ id }) => id === it.id)), ...added];
  });
  return (declared) => steps.reduce((relations, step) => step(relations), declared);
}

function readFabricOverrides(bytes: Buffer): Overrides {
  const { value, notStrict } = readJson(bytes);
  const json = fieldsOf(value);
  const flaws = new Flaws(notStrict);
  if (Object.keys(json)[0] !== 'version' || json.version !== 1) flaws.add('it does not start with "version": 1');
  const mods = Object.entries(fieldsOf(json.overrides));
  for (const [id, fields] of mods) if (!isFields(fields)) flaws.add(`"${id}" is not an object`);
  const overrides = new Map(mods.map(([id, fields]) => [id, fabricOverride(fieldsOf(fields), flaws)]));
  if (flaws.first !== undefined) throw unreadable(flaws.first);
  return byId(overrides);
}

/** `-id` drops every relation to a mod, and `+id` loads after it. */
function readNeoForgeOverrides(bytes: Buffer): Overrides {
  const mods = Object.entries(fieldsOf(readToml(bytes).value.dependencyOverrides));
  const overrides = new Map<string, Override>(
    mods.map(([id, value]) => {
      const changes = textsOf(value);
      const added = changes
        .filter((it) => it.startsWith('+'))
        .map((it): Relation => ({ kind: 'suggests', id: it.slice(1), order: 'after' }));
      return [id, (declared) => [...declared.filter((it) => !changes.includes(`-${it.id}`)), ...added]];
    }),
  );
  return byId(overrides);
}

function readModStates(bytes: Buffer): Overrides {
  const states = [...parseProperties(bytes.toString())];
  return { switchedOff: states.filter(([, state]) => state.toLowerCase() !== 'true').map(([id]) => id) };
}

const FILES: Partial<Record<Dialect, [file: string, read: (bytes: Buffer) => Overrides]>> = {
  fabric: ['config/fabric_loader_dependencies.json', readFabricOverrides],
  quilt: ['config/quilt-loader-overrides.json', (bytes) => ({ overrides: readQuiltOverrides(bytes) })],
  'legacy-forge': ['config/fmlModState.properties', readModStates],
  neoforge: ['config/fml.toml', readNeoForgeOverrides],
};

/** The file in the game folder in which this loader takes changes to what mods declare. */
export const overridesFile = (dialect: Dialect): string | undefined => FILES[dialect]?.[0];

export function readOverrides(dir: string, dialect: Dialect, minecraft?: string): Overrides & { problems: Problem[] } {
  const [file, read] = FILES[dialect] ?? [];
  if (
    !file ||
    !read ||
    (dialect === 'neoforge' && forgeEra({ dialect, minecraft, side: 'client' }).readsOverrides === false)
  )
    return { problems: [] };
  try {
    const bytes = readIfThere(join(dir, file));
    return { ...(bytes && read(bytes)), problems: [] };
  } catch (error) {
    const { code, message: reason } = toFailure(error);
    const isRefused = code === 'bad-metadata';
    const message = isRefused ? `${file} is broken: ${reason}. Correct the file, or delete it.` : reason;
    // Only Fabric and Quilt are known to stop at such a file.
    const severity = isRefused && (dialect === 'fabric' || dialect === 'quilt') ? 'error' : 'warning';
    return { problems: [{ severity, code: 'bad-overrides', mod: null, other: null, message, files: [] }] };
  }
}
