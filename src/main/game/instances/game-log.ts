// What the last launch said about itself. The log also holds names and paths, so nothing else is taken from it.
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../../shared/text';
import { javaMajor } from './jvm';
import { attempt, isFile } from '../../system/files/probe';
import { minecraftOfNeoForge, runtimeOf, type Runtime } from './runtime';

/** Loaders introduce themselves at the start, and a log can run to gigabytes. */
const HEAD_BYTES = 512 * 1024;

const LOGS = ['logs/latest.log', 'logs/fml-client-latest.log', 'logs/fml-server-latest.log'];

const GREETINGS = [
  /Loading Minecraft (?<minecraft>[\w. +-]{1,40}?) with (?<loader>Fabric|Quilt) Loader (?<version>\S+)/,
  // Fabric Loader up to 0.11 does not name itself here.
  /Loading for game Minecraft (?<minecraft>[\w. +-]{1,40})/,
  /\b(?<loader>NeoForge|Forge) mod loading, version (?<version>[^\s,]+), for MC (?<minecraft>[\w.-]+)/,
  /(?<loader>Forge) Mod Loader version (?<version>\S+) for Minecraft (?<minecraft>\S+) loading/,
];

function headOf(path: string): string {
  const fd = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(HEAD_BYTES);
    return decodeText(bytes.subarray(0, readSync(fd, bytes, 0, HEAD_BYTES, 0))).text;
  } finally {
    closeSync(fd);
  }
}

function loaderIn(log: string): Runtime {
  for (const greeting of GREETINGS) {
    const found = greeting.exec(log)?.groups;
    if (!found) continue;
    // Up to Minecraft 1.8 the greeting has FML's own number, and Forge gives its version later.
    const isFml = /^[1-8]\./.test(found.version ?? '') && found.loader === 'Forge';
    const version = isFml ? /MinecraftForge v([\d.]+) Initialized/.exec(log)?.[1] : found.version;
    return runtimeOf(found.loader ?? 'fabric', found.minecraft, version);
  }
  // A launch that failed early gets no further than ModLauncher's arguments.
  const argument = (name: string) => new RegExp(`--fml\\.${name}, ([^\\s,\\]]+)`).exec(log)?.[1];
  const [minecraft, neoForge, forge] = ['mcVersion', 'neoForgeVersion', 'forgeVersion'].map(argument);
  if (neoForge) return runtimeOf('neoforge', minecraft ?? minecraftOfNeoForge(neoForge), neoForge);
  return forge ? runtimeOf(argument('fmlVersion') ? 'neoforge' : 'forge', minecraft, forge) : {};
}

export function runtimeIn(log: string): Runtime {
  const java = /(?:starting: java version |Java is [^\n]{1,80}?, version |\n\s{1,8}- java )(\d[\d.]*)/.exec(log)?.[1];
  return { ...loaderIn(log), java: javaMajor(java) };
}

export function runtimeFromLog(gameDir: string): Runtime | undefined {
  for (const path of LOGS.map((name) => join(gameDir, name)).filter(isFile)) {
    const runtime = runtimeIn(attempt(() => headOf(path)) ?? '');
    if (runtime.platform) return runtime;
  }
  return undefined;
}
