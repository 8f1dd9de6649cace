// The official launcher has no notion of a loader: an installer adds a "version" that inherits from Minecraft's.
import { join } from 'node:path';
import { javaMajor } from '../instances/jvm';
import { at, listAt, readJson, textAt } from '../instances/launcher-file';
import { minecraftOfNeoForge, runtimeOf, type Runtime } from '../instances/runtime';

const MAX_INHERITANCE = 8;

function readChain(root: string, first: string): { files: unknown[]; last: string } {
  const files: unknown[] = [];
  let last = first;
  while (files.length < MAX_INHERITANCE && !/[\\/]/.test(last)) {
    const file = readJson(join(root, 'versions', last, `${last}.json`));
    if (file === undefined) break;
    files.push(file);
    const parent = textAt(file, 'inheritsFrom');
    if (parent === undefined) break;
    last = parent;
  }
  return { files, last };
}

function fromFiles(files: unknown[], base: string | undefined): Runtime {
  const libraries = files.flatMap((file) => listAt(file, 'libraries')).flatMap((it) => textAt(it, 'name') ?? []);
  const library = (name: string) => libraries.find((it) => it.startsWith(`${name}:`))?.split(':')[2];
  const words = files.flatMap((file) => listAt(file, 'arguments', 'game')).filter((it) => typeof it === 'string');
  const argument = (name: string) => (words.includes(name) ? words[words.indexOf(name) + 1] : undefined);

  const forge = library('net.minecraftforge:forge') ?? library('net.minecraftforge:fmlloader');
  const minecraft = argument('--fml.mcVersion') ?? base ?? library('net.fabricmc:intermediary') ?? forge?.split('-')[0];
  const forked = libraries.some((it) => it.startsWith('net.neoforged.fancymodloader:'));
  const versions = {
    quilt: library('org.quiltmc:quilt-loader'),
    fabric: library('net.fabricmc:fabric-loader'),
    neoforge: argument('--fml.neoForgeVersion') ?? (forked ? argument('--fml.forgeVersion') : undefined),
    forge: argument('--fml.forgeVersion') ?? forge,
  };
  const [loader, version] = Object.entries(versions).find(([, it]) => it) ?? [];
  return runtimeOf(loader, minecraft, version);
}

/** The names that installers give their versions, for when the file itself is missing. */
function fromName(id: string): Runtime {
  const [, loader, version, minecraft] = /^(fabric|quilt)-loader-([\d.]+(?:-[a-z]+\.\d+)?)-(.+)$/i.exec(id) ?? [];
  if (loader) return runtimeOf(loader, minecraft, version);
  const neoForge = /^neoforge-(.+)$/i.exec(id)?.[1];
  if (neoForge) return runtimeOf('neoforge', minecraftOfNeoForge(neoForge), neoForge);
  const forge = /^([\d.]+)-(?:forge-?(.+)|(\d\d\.\d+\.\d+))$/i.exec(id);
  if (forge) return runtimeOf('forge', forge[1], forge[2] ?? forge[3]);
  return runtimeOf(/(?:neo)?forge|fabric|quilt/i.exec(id)?.[0], /\b1\.\d+(\.\d+)?\b/.exec(id)?.[0]);
}

export function readVersion(root: string, id: string): Runtime {
  const { files, last } = readChain(root, id);
  const found = fromFiles(files, last === id ? undefined : last);
  const java = files.map((file) => javaMajor(at(file, 'javaVersion', 'majorVersion'))).find(Boolean);
  return { ...(found.platform ? found : fromName(id)), java };
}
