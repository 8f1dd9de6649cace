import type { Failure } from '../../../shared/errors';
import { classFoldersOf } from '../zip/class-folders';
import { MANIFEST, parseManifest } from '../zip/manifest';
import type { Zip } from '../zip/zip-reader';
import { DIALECT_NAMES, isModernForge, type Dialect } from './dialect';
import { Flaws, TOO_DEEP } from './fields';
import { JAR_JAR, readJarJar } from './forge';
import { FORMATS, type Format } from './formats';
import type { JarContents } from './jar-contents';
import { readModuleFacts } from './java-module';
import { findInfoFile, readLegacyForge, readLegacyInfo } from './legacy-forge';
import type { ForgeFacts, Metadata, NestedEntry } from './mod';
import { matchModClasses } from './mod-classes';

/** One jar, with the jars inside it only listed. */
export type Identity = Omit<JarContents, 'nested'> & { nested: NestedEntry[] };

/** Services by which a jar plugs into Forge or NeoForge without being a mod. */
const LOADER_SERVICE = /^(cpw\.mods\.modlauncher|net\.minecraftforge\.forgespi|net\.neoforged\.neoforgespi)\./;

const badMetadata = (name: string, file: string, flaw: string): Failure => ({
  // That limit is Loadstone's own, and the game may read the file.
  code: flaw === TOO_DEEP ? 'too-large' : 'bad-metadata',
  message: `${name} has a broken ${file.replace('META-INF/', '')}: ${flaw}.`,
  remedy: 'Get another version of it, or tell its author.',
});

function readFormat(format: Format, zip: Zip, dialect: Dialect | undefined): Metadata | undefined {
  const bytes = zip.read(format.file);
  const flaws = new Flaws();
  return (
    bytes && (flaws.attempt(() => format.read(bytes, zip, dialect)) ?? { mods: [], nested: [], flaw: flaws.first })
  );
}

function ownFormat(zip: Zip, dialect: Dialect, name: string): Identity | undefined {
  for (const format of FORMATS) {
    const found = format.dialects.includes(dialect) && readFormat(format, zip, dialect);
    if (!found) continue;
    const fault = found.flaw === undefined ? undefined : badMetadata(name, format.file, found.flaw);
    return { role: 'mod', mods: found.mods, nested: found.nested, format: format.file, fault, forge: found.forge };
  }
  return undefined;
}

/** Names a jar by a file that the loader does not read: a sound one if there is any. */
function otherFormat(zip: Zip): (Metadata & Pick<Format, 'file' | 'madeFor'>) | undefined {
  const found = FORMATS.flatMap((format) => {
    const metadata = readFormat(format, zip, undefined);
    return metadata?.mods.length ? { ...metadata, file: format.file, madeFor: format.madeFor } : [];
  });
  const legacy = findInfoFile(zip) && readLegacyInfo(zip);
  if (legacy && legacy.mods.length > 0) found.push({ ...legacy, file: 'mcmod.info', madeFor: 'Forge up to 1.12' });
  // Most mods with a Quilt file have Fabric's too, which is the more useful thing to say.
  const rank = ({ madeFor, flaw }: (typeof found)[number]) =>
    (madeFor ? 0 : 4) + (flaw ? 2 : 0) + (madeFor === 'Quilt' ? 1 : 0);
  return found.sort((a, b) => rank(a) - rank(b))[0];
}

function ignored(zip: Zip, dialect: Dialect | undefined, name: string): Identity {
  const other = otherFormat(zip);
  const jar: Identity = { role: 'ignored', mods: other?.mods ?? [], nested: [], format: other?.file };
  if (!dialect && other) return { ...jar, role: 'mod', nested: other.nested };
  const loader = dialect ? DIALECT_NAMES[dialect] : 'any loader';
  const fault = other?.madeFor
    ? {
        code: 'wrong-loader',
        message: `${name} is made for ${other.madeFor}, so this ${loader} game does not load it.`,
        remedy: `Get its ${loader} build for your Minecraft version.`,
      }
    : {
        code: 'not-a-mod',
        message: `${name} holds no mod that ${loader} can load.`,
        remedy: 'Check that it belongs in the mods folder: it may be an installer, a plugin or source code.',
      };
  return { ...jar, fault };
}

function onLegacyForge(zip: Zip, name: string): Identity {
  const manifest = parseManifest(zip.read(MANIFEST));
  const { mods, flaw, ignored: infoFlaw, isCoreMod, registers, legacy } = readLegacyForge(zip, manifest);
  const essential = FORMATS.filter(({ file }) => file === 'essential.mod.json').map((it) =>
    readFormat(it, zip, undefined),
  );
  const contained = (manifest.get('containeddeps')?.split(' ') ?? []).map((file) => ({
    entry: zip.has(file) ? file : `META-INF/libraries/${file}`,
  }));
  const shared = {
    nested: [...(essential[0]?.nested ?? []), ...contained],
    isCoreMod,
    legacy,
    blemish: infoFlaw && `${name} has a broken mcmod.info, which the game ignores: ${infoFlaw}.`,
  };
  if (mods.length > 0 && (registers || !legacy.isForLater)) {
    const fault = flaw === undefined ? undefined : badMetadata(name, '@Mod annotation', flaw);
    // A sources or API jar has the mod's mcmod.info, and nothing that Forge would start.
    return { ...shared, role: registers ? 'mod' : 'library', mods, format: 'mcmod.info', fault };
  }
  const other = ignored(zip, 'legacy-forge', name);
  if (other.fault?.code === 'wrong-loader' && !isCoreMod) return { ...other, legacy };
  // Every jar lands on the class path here, and one without a mod may well be a library.
  if (other.mods.length === 0 && !isCoreMod && !infoFlaw) return { ...other, ...shared, role: 'library' };
  return { ...other, ...shared, role: other.mods.length > 0 ? 'mod' : 'library', fault: undefined };
}

function onModernForge(zip: Zip, dialect: Dialect, name: string, isNested: boolean): Identity {
  const manifest = parseManifest(zip.read(MANIFEST));
  const classes = classFoldersOf(zip);
  const module = readModuleFacts(zip, manifest, classes);
  const jarJar = zip.read(JAR_JAR);
  const own = ownFormat(zip, dialect, name);
  const type = manifest.get('fmlmodtype')?.trim();
  const plugsIn = module.services.some((service) => LOADER_SERVICE.test(service));
  if (!own && !isNested) {
    const other = ignored(zip, dialect, name);
    const isLibrary = plugsIn || /LIBRARY|LANGPROVIDER/.test(type ?? '');
    // A jar for the other Forge may have services too, and that does not make it a library.
    if (!isLibrary || other.format?.endsWith('mods.toml'))
      return { ...other, forge: { type: type ?? (plugsIn ? 'LIBRARY' : undefined) } };
  }
  const forge: ForgeFacts = { ...own?.forge, type };
  // The loader takes such a jar's code and starts none of its mods.
  const role = own && type !== 'LIBRARY' && type !== 'LANGPROVIDER' ? 'mod' : 'library';
  const mods = own?.mods ?? [];
  if (role === 'mod' && !own?.fault && !plugsIn && mods[0]?.language?.id === 'javafml') {
    Object.assign(
      forge,
      matchModClasses(
        zip,
        classes,
        mods.map(({ id }) => id),
        dialect,
      ),
    );
  }
  if (dialect !== 'forge') forge.mixinFiles = zip.namesContaining('mixins.').filter((entry) => entry.endsWith('.json'));
  const flaws = new Flaws();
  const nested = (jarJar && flaws.attempt(() => readJarJar(jarJar))) ?? [];
  // Sinytra Connector hands this jar to the loader itself.
  const embedded = manifest.get('embedded-dependencies-mod')?.trim();
  if (embedded && !nested.some(({ entry }) => entry === embedded)) nested.push({ entry: embedded });
  const fault = own?.fault ?? (flaws.first === undefined ? undefined : badMetadata(name, JAR_JAR, flaws.first));
  return { ...own, role, mods, nested, module, fault, forge };
}

/** Reads a jar as `dialect` would, or by its best file where the loader is not known. `name` goes into messages. */
export function identifyJar(zip: Zip, dialect: Dialect | undefined, name: string, isNested: boolean): Identity {
  if (dialect === 'legacy-forge') return onLegacyForge(zip, name);
  if (dialect && isModernForge(dialect)) return onModernForge(zip, dialect, name, isNested);
  return (dialect && ownFormat(zip, dialect, name)) ?? ignored(zip, dialect, name);
}
