// Turns what the jars in the mods folder say into the components that the game's loader would keep up to date.
import { toFailure, type Failure } from '../../../shared/errors';
import { decodeText } from '../../../shared/text';
import { safeFileName } from '../../system/files/safe-path';
import type { ScannedJar } from '../folder/scan';
import { ESSENTIAL_SLUG, LOADER_SLUG, safeSlugOf, type Variant } from '../../formats/essential/layout';
import type { Declaration, LoaderMarks } from '../../formats/essential/marks';
import { isAbove, type Pin } from '../../formats/essential/release';

export interface Declared {
  slug: string;
  name: string;
  /** The jar in the mods folder that declares it, or that brought it in. */
  containerFile: string;
  broughtInBy: string[];
  publisherId?: string;
  modId?: string;
  pin?: Pin;
  /** The pin stands where the published docs put it, and the game does not look. */
  pinIsIgnored?: boolean;
  /** For the loader: the newest stage 1 in the mods folder, which is the one that runs. */
  stage1?: number;
  /** Other jars that declare the same mod. */
  alsoDeclaredIn?: string[];
  /** The container's own default. */
  branch?: string;
  branchFile?: { branch: string; file: string };
  /** See `suspenderIn`. */
  suspendedBy?: string;
  /** Why nothing can be done with it. */
  fault?: Failure;
}

interface Marked extends LoaderMarks {
  jar: ScannedJar;
  entries: string[];
}

/** Whether a jar is a container, and not a mod of its own that only has one nested in it. */
export const isContainer = ({ marks }: ScannedJar): boolean =>
  marks.some(({ entries, marks: { container } }) => entries.length === 0 && container !== undefined);

const fileName = (jar: ScannedJar) => jar.file.slice(jar.file.lastIndexOf('/') + 1);

function broken(jar: ScannedJar, fault: string): Failure {
  const message = `${fileName(jar)} is a broken container: ${fault}`;
  return { code: 'broken-container', message, remedy: 'Get a new copy from its author, or remove it.' };
}

function pinOf(values: Declaration | undefined, { jar, entries }: Marked): Pin | undefined {
  if (!values?.pinnedFile || !values.pinnedFileMd5) return undefined;
  return {
    location: values.pinnedFile,
    checksum: values.pinnedFileMd5.trim().toLowerCase(),
    version: values.pinnedFileVersion || undefined,
    versionId: values.pinnedFileVersionId || undefined,
    container: { file: jar.file, entries },
  };
}

function faultOf(values: Declaration, jar: ScannedJar): Failure | undefined {
  const required = ['publisherSlug', 'modSlug', 'displayName', ...(values.pinnedFile ? ['pinnedFileMd5'] : [])];
  const missing = required.find((key) => !values[key]);
  if (missing) return broken(jar, `its essential-loader.properties has no ${missing}.`);
  try {
    const parts = [values.publisherSlug ?? '', values.modSlug ?? ''];
    for (const name of [...parts, parts.join('_')]) safeFileName(name);
    return undefined;
  } catch (error) {
    return { ...broken(jar, `its slug ${toFailure(error).message}`), code: 'unsafe-slug' };
  }
}

/** Authors save the name as UTF-8, whatever the format says. */
function readable(name: string): string {
  return /[\u0100-\uffff]/.test(name) ? name : decodeText(Buffer.from(name, 'latin1')).text;
}

function containerMod(values: Declaration, marked: Marked): Declared {
  const { publisherSlug, modSlug, displayName, publisherId, modId, branch } = values;
  const { jar } = marked;
  return {
    slug: `${publisherSlug || '?'}:${modSlug || fileName(jar)}`,
    name: readable(displayName?.trim() ?? '') || fileName(jar),
    containerFile: jar.file,
    broughtInBy: [],
    publisherId,
    modId,
    branch: branch || undefined,
    pin: pinOf(values, marked),
    fault: faultOf(values, jar),
  };
}

function highest(pins: (Pin | undefined)[]): Pin | undefined {
  return pins.reduce((best, pin) => (pin && (!best || isAbove(pin.version, best.version)) ? pin : best), undefined);
}

function loaderOf(all: Marked[], carrier: Marked): Declared {
  const pin = highest(all.map((marked) => pinOf(marked.loaderPin, marked)));
  const documented = highest(all.map((marked) => pinOf(marked.documentedLoaderPin, marked)));
  const versions = all.flatMap(({ carriesLoader, stage1 }) => (carriesLoader ? (stage1 ?? Infinity) : []));
  return {
    slug: LOADER_SLUG,
    name: 'Essential Loader',
    containerFile: (pin ?? documented)?.container.file ?? carrier.jar.file,
    broughtInBy: [],
    pin: pin ?? documented,
    pinIsIgnored: !pin && documented !== undefined,
    stage1: Math.max(...versions),
  };
}

function implicitEssential(all: Marked[], carriers: Marked[], variant: Variant | undefined): Declared[] {
  const optsOut = ({ jar }: Marked) => all.some((marked) => marked.jar === jar && marked.asksForEssential === false);
  const jars = [...new Set(carriers.filter((it) => variant !== 'launchwrapper' || !optsOut(it)).map((it) => it.jar))];
  const containerName = (jar: ScannedJar) =>
    all.find((it) => it.jar === jar && !it.entries.length)?.container?.displayName;
  const broughtInBy = jars.map((jar) => readable(containerName(jar) ?? '') || (jar.mods[0]?.name ?? fileName(jar)));
  return jars[0] ? [{ slug: ESSENTIAL_SLUG, name: 'Essential', containerFile: jars[0].file, broughtInBy }] : [];
}

/** Of two declarations of one component, the first counts unless the second has the higher pin. */
export const displaces = (later: Declared, earlier: Declared | undefined): boolean =>
  !earlier || isAbove(later.pin?.version, earlier.pin?.version);

/** The jar that is Essential as a regular mod, which stops all updates of container mods. */
export const suspenderIn = (jars: readonly ScannedJar[]): string | undefined =>
  jars.find((jar) => jar.enabled && jar.marks.some(({ marks }) => marks.isEssential))?.file;

/** The loader first, where a jar carries it, and then the container mods. */
export function discover(jars: ScannedJar[], variant: Variant | undefined): Declared[] {
  const all = jars
    .filter((jar) => jar.enabled)
    .flatMap((jar) => jar.marks.map(({ entries, marks }): Marked => ({ ...marks, jar, entries })));
  const carriers = all.filter((marked) => marked.carriesLoader);
  const suspendedBy = suspenderIn(jars);

  // Two declarations that would share a folder are one component. The sound one wins, and then the higher pin.
  const mods = new Map<string, Declared>();
  const declarers = new Map<string, Marked[]>();
  for (const marked of all) {
    if (!marked.container) continue;
    const mod = containerMod(marked.container, marked);
    if (mod.slug === LOADER_SLUG) mod.fault ??= broken(marked.jar, 'it declares the loader itself as a mod.');
    const key = mod.fault ? `${marked.jar.file}/${mod.slug}` : safeSlugOf(mod.slug);
    if (displaces(mod, mods.get(key))) mods.set(key, mod);
    declarers.set(key, [...(declarers.get(key) ?? []), marked]);
  }
  for (const [key, mod] of mods) {
    const rivals = declarers.get(key) ?? [];
    // Of a container that several mods nest, the mod loader picks one copy.
    if (rivals.every(({ entries }) => entries.length > 0)) continue;
    mod.alsoDeclaredIn = [...new Set(rivals.map(({ jar }) => jar.file))].filter((file) => file !== mod.containerFile);
  }
  const isDeclared = suspendedBy !== undefined || mods.has(safeSlugOf(ESSENTIAL_SLUG));
  const declared = [...mods.values(), ...(isDeclared ? [] : implicitEssential(all, carriers, variant))];

  const branchFiles = all.flatMap(({ jar, branches = [] }) =>
    branches.map(([slug, branch]) => ({ slug, branch, jar })),
  );
  for (const mod of declared) {
    const found = branchFiles.find(({ slug, branch }) => slug === safeSlugOf(mod.slug) && branch !== '');
    mod.branchFile = found && { branch: found.branch, file: found.jar.file };
    mod.suspendedBy = suspendedBy;
  }
  return carriers[0] ? [loaderOf(all, carriers[0]), ...declared] : declared;
}
