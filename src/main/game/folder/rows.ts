import { isImplied, type ModRow, type RelationInfo } from '../../../shared/folder';
import { LAUNCHER_NAMES } from '../../../shared/instance';
import { rangeInWords } from '../../../shared/versions/range';
import { runsThroughConnector } from '../../rules/verdict/connector';
import { selectJarJar } from '../../rules/verdict/jar-jar';
import { fileName, jarName, knownName } from '../../rules/verdict/labels';
import { addTo, groupBy, holdersOf, type Copy } from '../../rules/verdict/setup';
import { launcherPins } from '../instances/conventions';
import type { Component } from '../essential/components';
import { isModernForge } from '../../formats/metadata/dialect';
import { nestedIn, type JarContents } from '../../formats/metadata/jar-contents';
import type { Mod, Relation } from '../../formats/metadata/mod';
import { pinTakesOver } from './component-jars';
import type { Folder } from './read-folder';
import type { ScannedJar } from './scan';

/** What the rows of one folder know about each other. */
interface Links {
  nameOf(id: string): string;
  /** By a component's slug, else by file. */
  neededBy: Map<string, ModRow['neededBy']>;
  /** `id version` of each mod that loads. */
  loadedFrom: Set<string>;
  /** The nested jars that JarJar picks. */
  picked: Set<JarContents>;
}

const placeOf = ({ top }: Copy) => top.slug ?? top.file;

function linksOf({ jars, componentJars, setup }: Folder, loaded: readonly Copy[]): Links {
  const present = holdersOf(loaded);
  const neededBy: Links['neededBy'] = new Map();
  for (const copy of loaded) {
    const needer = { id: copy.top.mods[0]?.id ?? copy.mod.id, name: jarName(copy.top) };
    for (const { id, kind } of copy.relations) {
      const supplier = kind === 'needs' ? present.get(id)?.[0]?.copy : undefined;
      if (supplier && supplier.top !== copy.top) addTo(neededBy, placeOf(supplier), needer);
    }
  }
  const names = new Map<string, string>();
  for (const mod of [...jars.flatMap(({ mods }) => mods), ...loaded.map((copy) => copy.mod)]) {
    names.set(mod.id, mod.name);
    if (mod.versionCode !== undefined) for (const { id } of mod.provides) names.set(id, mod.name);
  }
  const active = [...jars, ...componentJars.values()].filter(({ enabled }) => enabled);
  return {
    picked: new Set(isModernForge(setup.dialect) ? selectJarJar(active).taken.map(({ jar }) => jar) : []),
    nameOf: (id) => names.get(id) ?? knownName(id),
    neededBy,
    loadedFrom: new Set(loaded.map(({ mod }) => `${mod.id} ${mod.version}`)),
  };
}

function relationInfo({ id, kind, name, range }: Relation, links: Links): RelationInfo {
  return {
    id,
    name: name ?? links.nameOf(id),
    kind: kind === 'suggests' ? 'optional' : kind,
    versions: rangeInWords(range),
  };
}

/** The part of a row that comes from a jar's metadata. */
function details(jar: ScannedJar | undefined, mod: Mod | undefined, place: string, links: Links) {
  const inside = jar?.mods[0] === mod && jar ? nestedIn(jar) : [];
  const needers = groupBy(links.neededBy.get(place) ?? [], ({ id }) => id);
  return {
    description: mod?.description,
    authors: mod?.authors ?? [],
    contact: mod?.contact ?? {},
    licence: mod?.licence,
    side: mod?.side ?? 'both',
    relations: mod?.relations.filter(({ id }) => id !== '*').map((relation) => relationInfo(relation, links)) ?? [],
    neededBy: [...needers.values()].flatMap((same) => same.slice(0, 1)),
    nested: inside.flatMap((inner) => {
      const { mods, artifact, entry, role } = inner;
      const isActive = jar?.enabled === true && role !== 'ignored' && (!artifact || links.picked.has(inner));
      if (mods.length === 0) {
        return { id: artifact?.id ?? entry, name: fileName(entry), version: artifact?.version ?? '', loaded: isActive };
      }
      return mods.map(({ id, name, version }) => ({
        id,
        name,
        version,
        loaded: isActive && links.loadedFrom.has(`${id} ${version}`),
      }));
    }),
  };
}

const iconIn = (file: string | undefined, mod: Mod | undefined) =>
  file && mod ? { file, entry: mod.icon ?? `assets/${mod.id}/icon.png`, modId: mod.id } : undefined;

function componentRow(component: Component, folder: Folder, links: Links): ModRow {
  const { slug, name, info, containerFile, jarFile, settings, fault } = component;
  const jar = folder.componentJars.get(slug);
  const container = folder.jars.find(({ file }) => file === containerFile);
  const mod = jar?.mods[0];
  const isOwnContainer = !isImplied(info);
  const containerIcon =
    isOwnContainer && container?.mods[0]?.icon ? iconIn(containerFile, container.mods[0]) : undefined;
  return {
    row: `${containerFile}#${slug}`,
    key: slug,
    id: mod?.id ?? slug.slice(slug.indexOf(':') + 1),
    name,
    version: info.installed ?? (pinTakesOver(component) ? info.pinned : undefined) ?? mod?.version ?? null,
    file: containerFile,
    enabled: true,
    size: jar?.size || (isOwnContainer ? (container?.size ?? 0) : 0),
    ...details(jar, mod, slug, links),
    icon: (!mod?.icon && containerIcon) || iconIn(jarFile, mod),
    fault: fault ?? jar?.fault,
    settings,
    component: info,
  };
}

const containerIn = ({ marks }: ScannedJar) => marks.find(({ entries }) => entries.length === 0)?.marks.container;

function jarRows(
  jar: ScannedJar,
  settingsOf: (key: string, file: string) => ModRow['settings'],
  links: Links,
): ModRow[] {
  const { file, enabled, size, fault } = jar;
  // A jar for several eras of Forge has one class for each.
  const mods = jar.mods.filter(({ id }, i) => jar.mods.findIndex((it) => it.id === id) === i);
  const [identity] = mods;
  const rowOf = (mod: Mod | undefined, place: number): ModRow => ({
    row: place === 0 ? file : `${file}#${place}`,
    key: identity?.id ?? file,
    id: mod?.id ?? fileName(file),
    name: mod?.name ?? fileName(file),
    version: mod?.version || null,
    file,
    enabled,
    size,
    ...details(jar, mod, file, links),
    icon: iconIn(file, mod?.icon ? mod : identity),
    fault,
    settings: identity && settingsOf(identity.id, file),
  });
  const { publisherSlug, modSlug, displayName } = (enabled ? undefined : containerIn(jar)) ?? {};
  if (!modSlug) return identity ? mods.map(rowOf) : [rowOf(undefined, 0)];
  // A disabled container keeps the name under which the player switched it off.
  const name = displayName || modSlug;
  return [
    {
      ...rowOf(identity, 0),
      key: `${publisherSlug}:${modSlug}`,
      id: modSlug,
      name,
      version: null,
      settings: undefined,
    },
  ];
}

/** One row for each mod of each jar, by name. A container gives way to the mod that it loads. */
export function rowsOf(folder: Folder, loaded: readonly Copy[]): ModRow[] {
  const { game, jars, components } = folder;
  const links = linksOf(folder, loaded);
  const pins = launcherPins(game);
  const origin = game.instance && LAUNCHER_NAMES[game.instance.launcher];
  const settingsOf = (key: string, file: string): ModRow['settings'] => {
    const own = folder.settings.of(key);
    if (!pins.has(file)) return own;
    return { ...own, mode: { value: 'off', source: 'launcher', origin, outranksFile: true, inFile: own.mode.inFile } };
  };
  const containers = new Set(components.filter(({ info }) => !info.isLoader).map(({ containerFile }) => containerFile));
  const ordinary = jars.filter((jar) => jar.fault || !containers.has(jar.file) || !containerIn(jar));
  const rows = [
    ...ordinary.flatMap((jar) =>
      jarRows(
        runsThroughConnector(jar, jars, folder.setup.dialect) ? { ...jar, fault: undefined } : jar,
        settingsOf,
        links,
      ),
    ),
    ...components.map((component) => componentRow(component, folder, links)),
  ];
  const collator = new Intl.Collator('en', { numeric: true });
  return rows.sort((a, b) => collator.compare(a.name, b.name) || collator.compare(a.row, b.row));
}
