// Who is to blame, by the four ways in which a crash can point at a mod.
import type { Crash } from '../../formats/logs/crash';
import { FOLLOW_ON } from '../../formats/logs/crash-report';
import { bundleOf } from '../verdict/labels';
import { isPlatformId, type KnownMod, type KnownMods } from './known-mods';
import type { Rule } from './rule';

export interface Clue {
  mod: KnownMod;
  evidence: string;
  /** Out of 100. */
  weight: number;
}

export interface Found {
  text: string;
  groups: Partial<Record<string, string>>;
}

const MOST_MATCHES = 12;
/** Further down, a mod has only passed the call on. */
const [DEEPEST_FRAME, DEEPEST_HOOK] = [24, 4];
const DISPATCHER = /\.Event(?:Bus|Factory|Dispatcher|Invoker)\b/;
const JAVA_ITSELF = /^(?:java|jdk|sun)\./;

const LOADER_NAMES_MOD = [
  /due to errors, provided by '(?<mod>[\w-]{1,64})'/,
  /Caught exception from (?:(?<name>.{1,100}?) \()?(?<mod>[\w.|-]{1,64})\)?$/m,
  /^\s{0,16}(?:- )?(?<name>.{1,100}?) \((?<mod>[\w-]{1,64})\) (?:has failed to load|has class loading|encountered an error).{0,200}\n?.{0,200}/m,
  /Failed to create mod instance\. ModID: (?<mod>[\w-]{1,64})/,
];
const THING_OF_MOD = /^\s{0,8}(?:Entity Type|Name|Block|Block type): (?:Block\{)?(?<mod>[a-z][\w-]{1,63}):\w/m;
const RESOURCE_OF_MOD = /(?<![\w.$])(?<mod>[a-z][\w-]{1,63}):[a-z][\w/-]{0,100}/;
const MIXIN_OF_MOD = /(?:from mod \[?|Mixin (?:apply|prepare) for mod )(?<mod>[a-z][\w-]{1,63})/;
const MIXIN_CONFIG = /[\s[:](?<config>[\w.-]{1,120}\.json)\b/;
const MIXIN_FAILURE = /^Mixin (?:apply|prepare) .{0,80}failed .{1,400}/m;
const CLASS_AT_FAULT =
  /(?:from class|Receiver class|Error: (?:class|Class|Method)|Location:\s{1,12}) ?(?<missing>[\w./$]{1,300})/;

export function matchesOf(patterns: RegExp[], text: string): Found[] {
  const found: Found[] = [];
  for (const pattern of patterns) {
    for (const match of text.matchAll(new RegExp(pattern, `${pattern.flags}g`))) {
      if (found.push({ text: match[0].trim(), groups: match.groups ?? {} }) >= MOST_MATCHES) return found;
    }
  }
  return found;
}

const quoted = (text: string) => `“${text.replace(/\s+/g, ' ').replace(/^- /, '').slice(0, 240)}”`;
const asClass = (name: string) => name.replaceAll('/', '.');

function fromMatch(found: Found[], mods: KnownMods): Clue[] {
  return found.flatMap(({ text, groups: { mod, name, other, jars } }) => {
    const evidence = `The loader says: ${quoted(text)}`;
    const files = jars?.split(', ').map((jar) => mods.ofJar(jar)) ?? [];
    // A mod that is not installed is no suspect.
    const second = other ? (mods.find(other) ?? mods.find(bundleOf(other))) : undefined;
    return [
      ...(mod ? [{ mod: mods.named(mod, name), evidence, weight: 100 }] : []),
      ...files.filter((it) => !mod || !it.isGuess).map((it) => ({ mod: it, evidence, weight: 90 })),
      ...(second ? [{ mod: second, evidence, weight: 80 }] : []),
    ];
  });
}

function namedByLoader({ error, log, activeMod, mods: listed }: Crash, mods: KnownMods): Clue[] {
  const failed = listed
    .filter(({ hasFailed }) => hasFailed)
    .map(({ id }): Found => ({ text: '', groups: { mod: id } }));
  const found = [...[error, log].flatMap((text) => matchesOf(LOADER_NAMES_MOD, text)), ...failed];
  const clues = found.map(({ text, groups: { mod = '', name } }, i) => ({
    mod: mods.named(mod, name),
    evidence: 'The loader was starting it when the error came.',
    weight: FOLLOW_ON.test(text) ? 30 : i === 0 ? 90 : 60,
  }));
  if (!activeMod) return clues;
  return [...clues, { mod: mods.named(activeMod), evidence: 'It was the last mod that Forge started.', weight: 55 }];
}

/** The mods in the trace, from the place of the innermost error outwards. `top` is the weight of the first. */
function fromFrames({ chain }: Crash, mods: KnownMods, top: number): Clue[] {
  const clues: Clue[] = [];
  for (const { frames } of [...chain].reverse()) {
    const own = frames.filter(({ className }) => !JAVA_ITSELF.test(className)).slice(0, DEEPEST_FRAME);
    for (const [depth, frame] of own.entries()) {
      const isHook = /^(?:wrap\w+|redirect|mixinextras)\$/.test(frame.method) || DISPATCHER.test(frame.className);
      const mod = isHook && depth >= DEEPEST_HOOK ? undefined : mods.ofFrame(frame);
      if (!mod || clues.some((clue) => clue.mod.id === mod.id)) continue;
      const place = `${frame.className}.${frame.method}`;
      const evidence = depth === 0 ? `The error was in its code: ${place}.` : `Its code led to the error: ${place}.`;
      // A listed mod's jar is surer than the name of a package, which may be a library's.
      const rank = clues.filter((clue) => !clue.mod.isGuess).length;
      clues.push({ mod, evidence, weight: mod.isGuess ? 35 : rank === 0 ? top : 55 - rank * 4 });
    }
  }
  return clues;
}

function fromTrace(crash: Crash, mods: KnownMods): Clue[] {
  const things = matchesOf([THING_OF_MOD], crash.log).map(({ groups: { mod = '' } }) => ({
    mod: mods.named(mod),
    evidence: 'The block or creature that the game was working on is from it.',
    weight: 58,
  }));
  const resources = matchesOf([RESOURCE_OF_MOD], crash.error).flatMap(({ text, groups }) => {
    const mod = mods.find(groups.mod);
    return mod ? { mod, evidence: `The error is about something of its own: ${text}.`, weight: 50 } : [];
  });
  return [...namedByLoader(crash, mods), ...fromFrames(crash, mods, 75), ...things, ...resources];
}

function ownerClues(found: Found[], mods: KnownMods, evidence: string, weight: number): Clue[] {
  return found.flatMap(({ groups: { missing } }) => {
    const mod = missing && mods.ofClass(asClass(missing));
    return mod && !mod.isGuess ? { mod, evidence: `${evidence}: ${asClass(missing)}.`, weight } : [];
  });
}

function fromCaller(crash: Crash, found: Found[], mods: KnownMods): Clue[] {
  const innermost = crash.chain.at(-1)?.text ?? '';
  return [
    ...ownerClues(matchesOf([CLASS_AT_FAULT], innermost), mods, 'The class that no longer fits is its own', 96),
    ...fromFrames(crash, mods, 95),
    ...namedByLoader(crash, mods),
    ...ownerClues(found, mods, 'The code that was looked for belongs to it', 70),
  ];
}

function fromMixin(crash: Crash, found: Found[], mods: KnownMods): Clue[] {
  const logged = matchesOf([MIXIN_FAILURE], crash.log).map(({ text }) => text);
  const texts = [...crash.chain.map(({ text }) => text).reverse(), crash.error, ...logged.reverse()];
  const about = texts.filter((text) => /mixin/i.test(text));
  const [id] = about.flatMap((text) => MIXIN_OF_MOD.exec(text)?.groups?.mod ?? []);
  const configs = about.flatMap((text) => MIXIN_CONFIG.exec(text)?.groups?.config ?? []);
  const config = configs.find((name) => !name.includes('refmap'));
  const mod = id && !isPlatformId(id) ? mods.named(id) : config && mods.ofMixinConfig(config);
  const evidence = `The change that failed is its own${config ? `, from ${config}` : ''}.`;
  const rivals = ownerClues(found, mods, 'It changed the same place first', 85);
  // The mods in the trace only happened to load the class.
  return mod ? [{ mod, evidence, weight: 100 }, ...rivals] : [...rivals, ...fromTrace(crash, mods)];
}

export function cluesFor({ blames }: Rule, crash: Crash, found: Found[], mods: KnownMods): Clue[] {
  if (!blames) return [];
  const ways = {
    match: () => fromMatch(found, mods),
    mixin: () => fromMixin(crash, found, mods),
    caller: () => fromCaller(crash, found, mods),
    trace: () => fromTrace(crash, mods),
  };
  return ways[blames]().filter(({ mod }) => !isPlatformId(mod.id));
}
