import type { Diagnosis, Suspect } from '../../../shared/crashes';
import type { Crash } from '../../formats/logs/crash';
import { bundleOf, knownName } from '../verdict/labels';
import { cluesFor, matchesOf, type Clue, type Found } from './clues';
import { COMPUTER_RULES } from './computer-rules';
import { KnownMods, type FolderFacts } from './known-mods';
import { LOADER_RULES, LOADER_WORDS } from './loader-rules';
import { MOD_RULES } from './mod-rules';
import { SEARCH, type Rule } from './rule';

/** The first that holds decides. */
export const RULES: Rule[] = [...LOADER_RULES, ...COMPUTER_RULES, ...MOD_RULES];

export interface Finding extends Diagnosis {
  /** What the rule's pattern caught: see `Rule`. */
  caught: Found['groups'];
  /** Switching mods off could get to the bottom of it. */
  maySearch: boolean;
}

/** By a jar's path in the game folder: how it changed lately, as a sentence. */
export type RecentChanges = Map<string, string>;

const MOST_SUSPECTS = 5;
const LONGEST_ERROR = 1000;
/** Enough to pass a mod that is merely higher in the trace, but not one that the loader names. */
const CHANGED_WEIGHT = 28;
/** Class files of Java 8 have version 52. */
const CLASS_VERSION_OFFSET = 44;

function ranked(clues: Clue[], changes: RecentChanges): Suspect[] {
  const suspects = new Map<string, { suspect: Suspect; weight: number }>();
  for (const { mod, evidence, weight } of [...clues].sort((a, b) => b.weight - a.weight)) {
    const { id, name = id, file } = mod;
    const earlier = suspects.get(id)?.suspect.evidence;
    if (!earlier) suspects.set(id, { suspect: { id, name, file, evidence: [evidence] }, weight });
    else if (!earlier.includes(evidence) && earlier.length < 3) earlier.push(evidence);
  }
  for (const entry of suspects.values()) {
    const change = changes.get(entry.suspect.file ?? '');
    if (change) entry.suspect.evidence.push(change);
    if (change) entry.weight += CHANGED_WEIGHT;
  }
  const inOrder = [...suspects.values()].sort((a, b) => b.weight - a.weight);
  return inOrder.slice(0, MOST_SUSPECTS).map(({ suspect }) => suspect);
}

function neededJava(error: string): string {
  const [, classVersion, level] = /(?:class file|major\.minor) version (\d\d)|level JAVA_(\d{1,2})/.exec(error) ?? [];
  const major = classVersion ? Number(classVersion) - CLASS_VERSION_OFFSET : level;
  return major ? `Java ${major} or later` : 'a newer Java';
}

function worded(template: string, words: Found['groups']): string {
  return template.replace(/\{(\w+)\}/g, (_, key: string, at) => words[key] ?? (at === 0 ? 'A mod' : 'a mod'));
}

function errorOf({ chain, error }: Crash): string {
  const lines = (chain.at(-1)?.text ?? error).split('\n').filter((line) => /\w/.test(line));
  return lines.slice(0, 8).join('\n').slice(0, LONGEST_ERROR);
}

/** Says why the game crashed. It works from the text alone, and better with the folder. */
export function diagnoseCrash(crash: Crash, folder?: FolderFacts, changes: RecentChanges = new Map()): Finding {
  const mods = new KnownMods(crash.mods, folder);
  const error = errorOf(crash);
  for (const rule of RULES.slice(LOADER_WORDS.test(crash.log) ? 0 : LOADER_RULES.length)) {
    const found = matchesOf(rule.patterns, crash[rule.reads]);
    const { within, cause, id } = rule;
    if (found.length === 0) continue;
    if (within && !crash.chain.some(({ frames }) => frames.slice(0, 20).some((it) => within.test(it.className))))
      continue;
    const clues = cluesFor(rule, crash, found, mods);
    if (rule.needsSuspect && clues.length === 0) continue;

    const caught = { ...found[0]?.groups };
    const suspects = ranked(clues, changes);
    // The loader's own sentence has a subject, whichever of its mods changed last.
    const subject = rule.blames === 'match' ? clues[0]?.mod : suspects[0];
    const other = caught.other && (mods.find(caught.other)?.name ?? knownName(bundleOf(caught.other)));
    const words = { ...caught, mod: subject?.name ?? subject?.id, other, java: neededJava(crash.error) };
    const advice = suspects.length === 0 && rule.advice.includes('{mod}') ? SEARCH : worded(rule.advice, words);
    const maySearch = rule.blames !== undefined || rule.advice.includes(SEARCH);
    const shown =
      rule.reads === 'log' ? [...new Set(found.map(({ text }) => text))].join('\n').slice(0, LONGEST_ERROR) : error;
    return {
      crashed: true,
      cause,
      rule: id,
      summary: worded(rule.says, words),
      advice,
      suspects,
      error: shown,
      caught,
      maySearch,
    };
  }
  const summary = 'The log does not say which mod, if any, is to blame.';
  return { crashed: true, cause: 'unknown', summary, advice: SEARCH, suspects: [], error, caught: {}, maySearch: true };
}
