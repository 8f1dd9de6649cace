// From Minecraft 1.17, Forge and NeoForge make each jar a Java module, and no two modules may export one package.
import type { Problem } from '../../../shared/problem';
import { countOf } from '../../../shared/wording';
import { forgeEra } from './forge-eras';
import type { Taken } from './jar-jar';
import { disableFix, fileName, filesOf } from './labels';
import { moduleOf, type JavaModule, type ModuleRules } from './module-names';
import { addTo, type Setup } from './setup';

/** A module that is there before any mod. */
export interface Provided extends Pick<JavaModule, 'name' | 'exports'> {
  label: string;
}

const under = (root: string, ...children: string[]) => children.map((child) => (child ? `${root}.${child}` : root));

/** The packages of Java and the game that mods tend to copy. `check --classpath` sees every library of the game. */
const ALWAYS_THERE: Provided[] = [
  {
    name: 'java.se',
    label: 'Java',
    exports: [
      ...under('java', 'lang', 'util', 'io', 'nio', 'net', 'sql'),
      ...under(
        'javax',
        'annotation.processing',
        'crypto',
        'imageio',
        'naming',
        'script',
        'sql',
        'tools',
        'transaction.xa',
      ),
      ...under('javax.xml', '', 'datatype', 'namespace', 'parsers', 'stream', 'transform', 'validation', 'xpath'),
      ...under('org.w3c.dom', '', 'bootstrap', 'css', 'events', 'html', 'ls', 'ranges', 'traversal', 'views'),
      ...under('org.xml.sax', '', 'ext', 'helpers'),
      'sun.misc',
    ],
  },
  {
    name: 'minecraft',
    label: 'Minecraft',
    exports: [
      ...under('net.minecraft', '', 'core', 'nbt', 'network', 'resources', 'server', 'server.level', 'util'),
      ...under('net.minecraft.world', '', 'entity', 'inventory', 'item', 'level', 'level.block', 'level.block.entity'),
    ],
  },
  { name: 'com.google.gson', label: "Minecraft's Gson", exports: under('com.google.gson', '', 'reflect', 'stream') },
  { name: 'com.google.common', label: "Minecraft's Guava", exports: under('com.google.common', 'base', 'collect') },
  { name: 'org.apache.commons.lang3', label: "Minecraft's Commons Lang", exports: ['org.apache.commons.lang3'] },
  { name: 'org.slf4j', label: "Minecraft's SLF4J", exports: ['org.slf4j'] },
  { name: 'org.objectweb.asm', label: "the loader's ASM", exports: ['org.objectweb.asm'] },
];

/** Jars with these services load early, in a layer that mods do not share. */
const EARLY_SERVICE = /\.(ITransformationService|IModLocator|IModFileCandidateLocator|IDependencyLocator)$/;

export const loadsEarly = ({ jar, depth }: Pick<Taken, 'jar' | 'depth'>): boolean =>
  depth === 0 && (jar.module?.services.some((service) => EARLY_SERVICE.test(service)) ?? false);

export const moduleRules = (setup: Setup): ModuleRules => ({
  java: setup.java,
  countsOverlays: forgeEra(setup).countsOverlays === true,
});

type Member = Provided & { source?: Taken };

function memberOf(source: Taken, setup: Setup, rules: ModuleRules): Member[] {
  const { jar, top } = source;
  if (!jar.module || loadsEarly(source)) return [];
  const modId = jar.role === 'mod' ? jar.mods[0]?.id : undefined;
  const { name, exports } = moduleOf(jar.module, fileName(jar.entry ?? top.file), rules, modId);
  const skipsResources = jar.role === 'mod' && setup.dialect === 'neoforge';
  return [
    {
      name,
      exports: skipsResources ? exports.filter((it) => !/^(assets|data)(\.|$)/.test(it)) : exports,
      label: jar.entry ? `${fileName(jar.entry)} (inside ${fileName(top.file)})` : fileName(top.file),
      source,
    },
  ];
}

function clashProblem(owner: Member, late: Member, packages: string[]): Problem {
  const tops = [late, owner].flatMap(({ source }) => source?.top ?? []);
  const more = packages.length > 1 ? ` and ${countOf(packages.length - 1, 'other')}` : '';
  const advice = owner.source
    ? 'Look for updates of both, or disable one.'
    : 'Look for an update of the mod, or disable it.';
  return {
    severity: 'error',
    code: 'split-package',
    mod: tops[0]?.mods[0]?.id ?? null,
    other: owner.source ? (owner.source.top.mods[0]?.id ?? null) : owner.name,
    message: `${late.label} and ${owner.label} both contain the Java package ${packages[0]}${more}, which Java refuses. ${advice}`,
    files: filesOf(tops),
    fix: tops[0] && disableFix(tops[0]),
  };
}

export function splitPackages(taken: readonly Taken[], setup: Setup, provided: readonly Provided[] = []): Problem[] {
  const rules = moduleRules(setup);
  const members: Member[] = [
    ...provided,
    ...ALWAYS_THERE,
    ...taken.flatMap((source) => memberOf(source, setup, rules)),
  ];
  const names = new Set<string>();
  const owners = new Map<string, Member>();
  const problems: Problem[] = [];
  for (const member of members) {
    // Of modules with one name only one is used, so they never meet.
    if (names.has(member.name)) continue;
    names.add(member.name);
    const clashes = new Map<Member, string[]>();
    for (const name of member.exports) {
      const owner = owners.get(name);
      if (!owner) owners.set(name, member);
      else if (member.source) addTo(clashes, owner, name);
    }
    for (const [owner, packages] of clashes) problems.push(clashProblem(owner, member, packages.sort()));
  }
  return problems;
}
