// What a jar's metadata says about its code. Whether those files are sound is for formats/metadata to judge.
import { codeOf } from '../../../shared/errors';
import { fieldsOf, itemsOf, textOf, textsOf, type Fields } from '../metadata/fields';
import { readJson } from '../metadata/lenient-json';
import type { Zip } from '../zip/zip-reader';
import { internalName, type Entrypoint, type Expectation, type Facts, type Mixin, type MixinConfig } from './facts';

type Listed = Pick<MixinConfig, 'file' | 'family' | 'side'>;

/** By the key of a Fabric or Quilt entrypoint: the method that the loader calls, and the only side on which it does. */
const STARTS = new Map<string, [string, Entrypoint['side']?]>([
  ['preLaunch', ['onPreLaunch']],
  ['pre_launch', ['onPreLaunch']],
  ['main', ['onInitialize']],
  ['init', ['onInitialize']],
  ['client', ['onInitializeClient', 'client']],
  ['client_init', ['onInitializeClient', 'client']],
  ['server', ['onInitializeServer', 'server']],
  ['server_init', ['onInitializeServer', 'server']],
  ['fabric-datagen', ['', 'neither']],
  ['fabric-gametest', ['', 'neither']],
]);
const TOML_CONFIG = /^\s*config\s*=\s*["']([^"'\n]+)["']/gm;
/** `Lowner;name(types)result`, or `owner.name`, or a field's `name:type`. Patterns and quantifiers do not match. */
const SELECTOR = /^(?:L[^;(]+;|[^(:]*\.)?([\w$<>-]+)\*?(\(.*\).+|:.+)?$/;
const MOST_CONFIGS = 256;

function leniently<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['bad-metadata', 'damaged-jar', 'too-large'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

export const textIn = (zip: Zip, file: string): string => leniently(() => zip.read(file)?.toString()) ?? '';

function jsonIn(zip: Zip, file: string): Fields {
  const bytes = leniently(() => zip.read(file));
  return fieldsOf(bytes && leniently(() => readJson(bytes).value));
}

function entrypointsIn(entrypoints: unknown): Entrypoint[] {
  return Object.entries(fieldsOf(entrypoints)).flatMap(([key, items]) =>
    itemsOf(items).map((item): Entrypoint => {
      const [className = '', member] = (textOf(fieldsOf(item).value ?? item) ?? '').split('::');
      const [method, side] = STARTS.get(key) ?? [];
      const calls = method ? (member ? [member] : ['<init>', method]) : undefined;
      return { className: internalName(className), family: 'fabric', side, calls };
    }),
  );
}

function fabricConfigs(listed: unknown): Listed[] {
  return itemsOf(listed).flatMap((item) => {
    const { config = item, environment } = fieldsOf(item);
    const side = (['client', 'server'] as const).find((it) => textOf(environment)?.endsWith(it));
    return textsOf(config).map((file) => ({ file, family: 'fabric', side }));
  });
}

function forgeConfigs(zip: Zip, manifest: Map<string, string>): Listed[] {
  const toml = textIn(zip, 'META-INF/neoforge.mods.toml') || textIn(zip, 'META-INF/mods.toml');
  const inToml = [...toml.matchAll(TOML_CONFIG)].map(([, file = '']) => file);
  const files = [...(manifest.get('mixinconfigs')?.split(',') ?? []), ...inToml];
  return files.map((file) => ({ file: file.trim(), family: 'forge' }));
}

/** An expectation that cannot be put as names and types is dropped. */
function remapped(expectation: Expectation, refmap: Fields): Expectation[] {
  const members = expectation.members.map(({ name: written, type }) => {
    const [, name, given] = SELECTOR.exec((textOf(refmap[written]) ?? written).replace(/\s/g, '')) ?? [];
    return name ? { name, type: type ?? given } : undefined;
  });
  const understood = members.filter((member) => member !== undefined);
  return understood.length > 0 && understood.length === members.length ? [{ ...expectation, members: understood }] : [];
}

function applyConfigs(zip: Zip, listed: Listed[], mixins: Mixin[]): void {
  const byName = new Map(mixins.map((mixin) => [mixin.className, mixin]));
  const refmaps = new Map<Mixin, string>();
  for (const { file, family, side } of listed) {
    const json = jsonIn(zip, file);
    const config = {
      file,
      family,
      isRequired: json.required === true,
      defaultRequire: Number(fieldsOf(json.injectors).defaultRequire) || 0,
      hasPlugin: Boolean(json.plugin),
    };
    for (const list of ['mixins', 'client', 'server'] as const) {
      if (side && list !== 'mixins' && list !== side) continue;
      for (const name of textsOf(json[list])) {
        const mixin = byName.get(internalName(`${textOf(json.package)?.replace(/\.$/, '')}.${name}`));
        if (!mixin || mixin.configs.length >= MOST_CONFIGS) continue;
        mixin.configs.push({ ...config, side: list === 'mixins' ? side : list });
        refmaps.set(mixin, textOf(json.refmap) ?? 'mixin.refmap.json');
      }
    }
  }
  const read = new Map<string, Fields>();
  for (const mixin of mixins.filter(({ expects }) => expects.length > 0)) {
    const file = refmaps.get(mixin) ?? '';
    if (!read.has(file)) read.set(file, fieldsOf(jsonIn(zip, file).mappings));
    const refmap = fieldsOf(read.get(file)?.[mixin.className]);
    mixin.expects = mixin.expects.flatMap((expectation) => remapped(expectation, refmap));
  }
}

/** Both formats name the class in a line's first word that has a package. */
function classesOpenedBy(text: string): string[] {
  return text.split('\n').flatMap((line) => {
    const words = line.replace(/#.*/, '').split(/\s/);
    const name = words.find((word) => /[./]/.test(word));
    return name ? internalName(name) : [];
  });
}

/** Completes `facts`. Gives the classes whose access the jar widens. */
export function addDeclaredFacts(zip: Zip, manifest: Map<string, string>, facts: Facts): string[] {
  const [fabric, quilt] = [jsonIn(zip, 'fabric.mod.json'), jsonIn(zip, 'quilt.mod.json')];
  const declared = [fabric.entrypoints, fieldsOf(quilt.quilt_loader).entrypoints];
  facts.entrypoints = facts.entrypoints.concat(declared.flatMap(entrypointsIn));
  const listed = [fabric.mixins, quilt.mixin].flatMap(fabricConfigs).concat(forgeConfigs(zip, manifest));
  if (facts.mixins.length > 0) applyConfigs(zip, listed.slice(0, MOST_CONFIGS), facts.mixins);
  const wideners = [
    ...[fabric.accessWidener, quilt.access_widener].flatMap(textsOf),
    ...(manifest.get('fmlat')?.split(' ') ?? []).concat('accesstransformer.cfg').map((file) => `META-INF/${file}`),
  ];
  return wideners.slice(0, MOST_CONFIGS).flatMap((file) => classesOpenedBy(textIn(zip, file)));
}
