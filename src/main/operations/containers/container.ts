// A container mod is the Essential Loader's stage 0, a file that names the mod to load and, if pinned, that mod's jar.
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { BuildContainerOptions, ContainerReport, PinSource, RepinOptions } from '../../../shared/pack';
import { editProperties, parseProperties } from '../../../shared/properties';
import { writeAtomically } from '../../system/files/atomic';
import { hashBytes } from '../../system/files/hash';
import { readJsonText, textAt } from '../../game/instances/launcher-file';
import { attempt } from '../../system/files/probe';
import { MANIFEST, parseManifest } from '../../formats/zip/manifest';
import { Zip, naming, withZip } from '../../formats/zip/zip-reader';
import { writeZip } from '../../formats/zip/zip-writer';
import { CONTAINER_FILE, LOADER_PIN_FILE } from '../../formats/essential/marks';
import { versionOfJar } from './jar-version';
import { checkName, checkSlug } from '../../formats/essential/names';
import { carrierIn } from './loader-fit';
import { TWEAKER, inspectContainer } from './verify-container';
import { checkReplaceable } from '../output/written-files';

type Entries = Map<string, Buffer>;

interface ForPlatform {
  /** Like `fabric_1.20.1`. The loader must run there. Default: where the pinned jar runs. */
  platform?: string;
}

function readEntries(path: string): { entries: Entries; hasLoader: boolean } {
  const read = (zip: Zip) => ({
    entries: new Map(zip.names().map((name) => [name, zip.read(name, LIMITS.entryBytes) ?? Buffer.alloc(0)])),
    hasLoader: carrierIn(zip) !== undefined,
  });
  return naming(basename(path), () => withZip(path, read));
}

function edit(entries: Entries, file: string, changes: Parameters<typeof editProperties>[1]): void {
  entries.set(file, Buffer.from(editProperties(entries.get(file)?.toString('latin1') ?? '', changes), 'latin1'));
}

const declared = (entries: Entries, file: string) => parseProperties(entries.get(file)?.toString('latin1') ?? '');

/** Takes the old pinned jar out, and puts the new one in under a name that no other mod or version has. */
function setPin(entries: Entries, file: string, name: string, pin: PinSource | null | undefined): void {
  if (pin === undefined) return;
  const old = declared(entries, file).get('pinnedFile');
  if (old?.startsWith('/')) entries.delete(old.slice(1));
  const unpinned = { pinnedFile: null, pinnedFileMd5: null, pinnedFileVersion: null, pinnedFileVersionId: null };
  if (pin === null) return file === LOADER_PIN_FILE ? void entries.delete(file) : edit(entries, file, unpinned);

  naming(basename(pin.jar), () => withZip(pin.jar, (zip) => zip.names()));
  const jar = readFileSync(pin.jar);
  const pinnedFileVersion = checkName('version', pin.version ?? versionOfJar(pin.jar));
  const pinnedFileMd5 = hashBytes(jar, 'md5');
  const entry = `${name.replace(/[^\w-]/g, '-')}-${pinnedFileMd5}.jar`;
  entries.set(entry, jar);
  edit(entries, file, { ...unpinned, pinnedFile: `/${entry}`, pinnedFileMd5, pinnedFileVersion });
}

/** Fabric refuses two jars in `mods` with one id, but is happy to find the loader nested in any number of them. */
function wrapForFabric(loader: Buffer, slug: string, name: string): Entries {
  const [id, file] = [slug.toLowerCase().replace(/[^a-z\d_-]/g, '-'), 'META-INF/jars/essential-loader.jar'];
  const metadata = {
    schemaVersion: 1,
    id: `${id.replace(/^(?![a-z])/, 'm').slice(0, 54)}-container`,
    version: '1.0.0',
    name,
    description: `Loads ${name} and keeps it up to date.`,
    jars: [{ file }],
  };
  return new Map([
    ['fabric.mod.json', Buffer.from(`${JSON.stringify(metadata, null, 2)}\n`)],
    [file, loader],
  ]);
}

const isFabricLoader = (metadata: Buffer | undefined) =>
  textAt(readJsonText(metadata?.toString()), 'id') === 'essential-loader';

/** Fabric's stage 0: the jar itself, or the one inside another mod's container, whose mod id is not ours to take. */
function fabricLoaderIn(path: string, entries: Entries, slug: string): Buffer | undefined {
  if (isFabricLoader(entries.get('fabric.mod.json'))) return readFileSync(path);
  const keys = declared(entries, CONTAINER_FILE);
  if (keys.size === 0 || `${keys.get('publisherSlug')}:${keys.get('modSlug')}` === slug) return undefined;
  const jars = [...entries].flatMap(([name, bytes]) => (name.endsWith('.jar') ? [bytes] : []));
  return jars.find((jar) => attempt(() => isFabricLoader(Zip.fromBuffer(jar).read('fabric.mod.json'))));
}

/** Up to 1.12, Forge starts the loader only if the manifest names it. */
function nameTweaker(entries: Entries): void {
  const manifest = entries.get(MANIFEST) ?? Buffer.from('Manifest-Version: 1.0\r\n\r\n');
  if (!entries.has(TWEAKER) || parseManifest(manifest).has('tweakclass')) return;
  const line = `TweakClass: ${TWEAKER.replace('.class', '').replaceAll('/', '.')}\r\n`;
  entries.set(MANIFEST, Buffer.from(manifest.toString('latin1').replace(/^.*(\r\n?|\n)|^/, `$&${line}`), 'latin1'));
}

async function finish(
  entries: Entries,
  out: string,
  { branch, pin, stage2, platform }: Pick<RepinOptions, 'branch' | 'pin' | 'stage2'> & ForPlatform,
): Promise<ContainerReport> {
  checkReplaceable(out, 'a container', CONTAINER_FILE);
  if (branch !== undefined) edit(entries, CONTAINER_FILE, { branch: checkName('branch', branch) });
  setPin(entries, CONTAINER_FILE, declared(entries, CONTAINER_FILE).get('modSlug') ?? 'mod', pin);
  setPin(entries, LOADER_PIN_FILE, 'essential-loader-stage2', stage2);
  const bytes = writeZip(entries);
  const report = inspectContainer(Zip.fromBuffer(bytes), resolve(out), platform);
  const fault = report.problems.find(({ severity }) => severity === 'error');
  if (fault) {
    const advice = fault.code.endsWith('-loader')
      ? " Build it from the loader's current stage 0 for your platform."
      : '';
    throw new LoadstoneError(fault.code, fault.message, { remedy: `Nothing was written.${advice}` });
  }
  await writeAtomically(out, bytes);
  return report;
}

export async function buildContainer(options: BuildContainerOptions & ForPlatform): Promise<ContainerReport> {
  const [publisherSlug, modSlug = ''] = checkSlug(options.slug).split(':');
  const displayName = options.displayName?.trim() || modSlug;
  const inputs = [options.stage0, options.pin?.jar, options.stage2?.jar];
  if (inputs.some((input) => input !== undefined && resolve(input) === resolve(options.out))) {
    throw new LoadstoneError('usage', `The container would replace ${options.out}, which it is made from.`, {
      remedy: 'Give the container another name.',
    });
  }
  const stage0 = readEntries(options.stage0);
  if (!stage0.hasLoader) {
    throw new LoadstoneError('no-loader', `${basename(options.stage0)} does not hold the Essential Loader.`, {
      remedy: "Use the loader's stage 0 jar for your platform, or a mod that carries it.",
    });
  }
  const loader = fabricLoaderIn(options.stage0, stage0.entries, options.slug);
  const entries = loader ? wrapForFabric(loader, options.slug, displayName) : stage0.entries;
  // The jar may be another mod's container, of which neither the pin nor the ids may carry over.
  setPin(entries, CONTAINER_FILE, modSlug, null);
  entries.delete(CONTAINER_FILE);
  edit(entries, CONTAINER_FILE, { publisherSlug, modSlug, displayName });
  nameTweaker(entries);
  return finish(entries, options.out, options);
}

/** Changes a container's pins or branch, and keeps everything else in it. */
export async function repinContainer(options: RepinOptions & ForPlatform): Promise<ContainerReport> {
  const { entries } = readEntries(options.container);
  if (!entries.has(CONTAINER_FILE)) {
    throw new LoadstoneError('not-a-container', `${basename(options.container)} has no ${CONTAINER_FILE}.`, {
      remedy: 'Build a container from it first.',
    });
  }
  return finish(entries, options.out ?? options.container, options);
}
