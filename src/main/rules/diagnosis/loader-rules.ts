// The loader refused the mods. It says so in its own words, and whatever is thrown afterwards follows from that.
import type { Rule } from './rule';

const ID = String.raw`[\w.|-]{1,64}`;
/** `'Sodium' (sodium)`, as Fabric names a mod in every language. */
const FABRIC_MOD = String.raw`'(?<name>.{1,100}?)' \((?<mod>${ID})\)`;
const FABRIC_OTHER = String.raw`(?:mod )?(?:'.{1,100}?' \()?(?<other>${ID})`;
const OLD_FABRIC = '(?:Could not find required mod: |valid mod collection \\(at: )';
const REQUESTED = String.raw`Mod ID: '(?<other>${ID})', Requested by: '(?<mod>${ID})', Expected range: '[^']{0,100}'`;

const pattern = (source: string) => new RegExp(source, 'm');
const requires = (other: string) => String.raw`${FABRIC_MOD} .{0,80}?requires .{1,160}? of ${other}`;

const dependency = { cause: 'dependency', reads: 'log', blames: 'match' } as const;
const duplicate = { cause: 'duplicate', reads: 'log', blames: 'match' } as const;

/** Compiling patterns is most of a diagnosis's time, so these rules are tried only on a run that has such words. */
export const LOADER_WORDS =
  /requires|Requested by|only supports|uplicate|multiple files|module named|exports? package|does not wish|WrongMinecraft|ncompatible|conflicting|breaks |language provider|cannot be loaded|dependency cycle|ModSorting|Mod resolution|Mods(?:Errored)?Exception|Some mods have|FormattedException/;

export const LOADER_RULES: Rule[] = [
  {
    id: 'java-required',
    cause: 'java-version',
    reads: 'log',
    patterns: [
      /requires .{0,40}?(?<detail>\d{1,2}).{0,60}? of (?:'.{1,100}?' \(java\)|java\b)/,
      /requires \{java @ \[[>=]{0,2}(?<detail>\d{1,2})/,
      /It requires javaVersion \D{0,10}(?<detail>\d{1,2})/,
    ],
    says: 'A mod needs Java {detail}, and the game was started with another.',
    advice: 'Choose Java {detail} for this instance in your launcher.',
  },
  {
    ...duplicate,
    id: 'duplicate-mod',
    patterns: [
      pattern(String.raw`Mod ID: '(?<mod>${ID})' from mod files: (?<jars>.{1,600})`),
      pattern(String.raw`Found a duplicate mod (?<mod>${ID}) at \[(?<jars>.{1,900})\]`),
      pattern(String.raw`Mod (?<mod>${ID}) is present in multiple files: (?<jars>.{1,600})`),
      pattern(`Duplicate versions for mod ID '(?<mod>${ID})'`),
      pattern(`^Duplicate mod: (?<mod>${ID})`),
      pattern(String.raw`DuplicateModsFoundException.{0,40}\n\s{0,8}(?<mod>${ID}) : `),
      pattern(`reads (?:another|more than one) module named (?<mod>${ID})`),
    ],
    says: '{mod} is installed twice.',
    advice: 'Keep one of the two files, and remove or disable the other.',
  },
  {
    ...duplicate,
    id: 'split-package',
    patterns: [
      pattern(`Modules (?<mod>${ID}) and (?<other>${ID}) export package`),
      pattern(String.raw`Module (?<mod>${ID}) contains package \S{1,200}, module (?<other>${ID}) exports`),
    ],
    says: '{mod} and {other} hold the same code, which Java refuses.',
    advice: 'Disable one of the two, or look for versions that are made to work together.',
  },
  {
    ...dependency,
    id: 'wrong-game-version',
    patterns: [
      pattern(requires(String.raw`(?:'.{1,40}' \()?minecraft\b`)),
      pattern(String.raw`${OLD_FABRIC}(?<mod>${ID})\S{0,80} requires \{minecraft @`),
      pattern(`The mod (?<mod>${ID}) does not wish to run in`),
      pattern(`WrongMinecraftVersionException: Wrong Minecraft version for (?<mod>${ID})`),
      pattern(`Mod ID: 'minecraft', Requested by: '(?<mod>${ID})'`),
      pattern(`Mod (?<mod>${ID}) requires minecraft `),
    ],
    says: '{mod} is made for another version of Minecraft.',
    advice: 'Get the version of {mod} that is made for yours, or disable it.',
  },
  {
    ...dependency,
    id: 'missing-dependency',
    patterns: [
      pattern(`${requires(FABRIC_OTHER)}\\)?, which is missing`),
      pattern(String.raw`${REQUESTED}, Actual version: '\[MISSING\]'`),
      pattern(String.raw`Mod (?<mod>${ID}) requires (?<other>${ID}) .{0,120}\n\s{0,32}Currently, \S{1,64} is not inst`),
      pattern(String.raw`The mod (?<mod>${ID}) \((?<name>.{1,100}?)\) requires mods \[(?<other>${ID})`),
      /^(?!\s|Mod ')(?<mod>.{1,100}?) (?:transitively )?requires .{1,120}? of (?<other>[\w:.-]{1,100}), which is missing/m,
    ],
    says: '{mod} needs {other}, which is not installed.',
    advice: 'Add {other}, or disable {mod}.',
  },
  {
    ...dependency,
    id: 'incompatible-mods',
    patterns: [
      pattern(`${FABRIC_MOD} .{0,80}?is incompatible with .{1,160}? of ${FABRIC_OTHER}`),
      pattern(String.raw`Found conflicting mods: (?<mod>${ID}) (?:conflicts with|breaks) \{?(?<other>${ID})`),
      pattern(`Mod '(?<mod>${ID})' is incompatible with '(?<other>${ID})', versions`),
      pattern(String.raw`Mod (?<mod>${ID}) is incompatible with (?<other>${ID}) .{0,120}\n\s{0,32}Currently`),
      /^(?!\s)(?<mod>.{1,100}?) breaks .{1,120}? of (?<other>.{1,100}?), but (?:an|only) incompatible/m,
    ],
    says: '{mod} does not work together with {other}.',
    advice: 'Disable one of the two, or look for versions that fit.',
  },
  {
    ...dependency,
    id: 'unmet-dependency',
    patterns: [
      pattern(requires(FABRIC_OTHER)),
      pattern(String.raw`${OLD_FABRIC}(?<mod>${ID})\S{0,80} requires \{?(?<other>${ID})`),
      pattern(String.raw`- Mod (?<mod>${ID}) requires (?:mod )?\{?(?<other>${ID}) @`),
      pattern(REQUESTED),
      pattern(String.raw`Mod (?<mod>${ID}) (?:requires|only supports) (?<other>${ID}) .{0,120}\n\s{0,32}Currently`),
      pattern(String.raw`[Mm]od (?<mod>${ID}) \((?<name>.{1,100}?)\) requires (?:mod versions )?\[(?<other>${ID})`),
      /^(?!\s)(?<mod>.{1,100}?) (?:transitively )?requires .{1,120}? of (?<other>.{1,100}?), but only (?:a )?different/m,
    ],
    says: '{mod} needs a version of {other} that is not installed.',
    advice: 'Get the version of {other} that it asks for, or another version of {mod}.',
  },
  {
    ...dependency,
    id: 'language-provider',
    patterns: [/Mod File (?<jars>.{1,300}?) needs language provider (?<detail>[\w-]{1,64})/],
    says: '{mod} needs another version of {detail}. It is made for another loader version, or lacks a library.',
    advice: 'Get the version of {mod} that is made for your Minecraft, and any library that its page names.',
  },
  {
    ...dependency,
    id: 'wrong-loader',
    reads: 'error',
    patterns: [/File (?<jars>.{1,300}?) is (?:for .{1,60}|an? \w{1,12} mod and) cannot be loaded/],
    says: '{mod} is made for another mod loader.',
    advice: 'Get the version of {mod} that is made for yours, or disable it.',
  },
  {
    ...dependency,
    id: 'dependency-cycle',
    reads: 'error',
    patterns: [/mod dependency cycle: \[?(?<mod>[\w-]{1,64})?/, /ModSortingException/],
    says: 'Some mods each want to load before the other.',
    advice: 'The health check names them. Disable one, or look for other versions.',
  },
  {
    ...dependency,
    id: 'refused-mods',
    reads: 'error',
    patterns: [
      // Fabric words its reasons in the player's language.
      pattern(String.raw`^\s{0,8}- .{0,24}?${FABRIC_MOD}`),
      /Mod resolution (?:failed|encountered)|mods are incompatible with the game|M\w{0,12}(?:Mods|ModsErrored)Exception/,
      /Some mods have (?:requested conflicting versions|agreed upon an acceptable version)/,
    ],
    says: 'The loader refused {mod}: something that it needs is missing or has the wrong version.',
    advice: 'The health check says what is missing.',
  },
];
