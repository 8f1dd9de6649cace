// Puts what the code check found into a player's words: one problem for each pair of mods.
import type { Problem } from '../../../shared/problem';
import { fileName, filesOf, updateFix } from '../verdict/labels';
import { groupBy } from '../verdict/setup';
import type { LoadedJar } from './class-path';
import { dotted, type Fault, type Site } from './fault';

export interface Finding {
  severity: Problem['severity'];
  user: LoadedJar;
  /** The jar that lacks what is used. Absent where no installed mod has to do with it. */
  other?: LoadedJar;
  /** Which of the two is about to change. */
  changed?: 'user' | 'other';
  fault: Fault;
  site?: Site;
  /** Among warnings, the higher is the likelier crash. */
  rank?: number;
}

const MOST_DETAILS = 20;
const LONGEST_DETAIL = 1000;
const VERBS = { link: 'used by', inheritance: 'extended by', unimplemented: 'in', mixin: 'changed by the mixin' };

export const nameOf = ({ mod, top }: LoadedJar): string => mod?.name ?? fileName(top.file);

function detailOf({ fault, site }: Finding): string {
  const { jar, name = '' } = site?.type ?? {};
  const method = site?.member === undefined ? '' : `.${jar?.textOf(jar.nameOf(site.member))}`;
  return `${fault.subject} ${fault.reason} (${VERBS[fault.kind]} ${dotted(name)}${method})`.slice(0, LONGEST_DETAIL);
}

export function withinLimit(lines: string[]): string[] {
  const unique = [...new Set(lines)];
  const more = unique.length - MOST_DETAILS;
  return more > 1 ? [...unique.slice(0, MOST_DETAILS), `and ${more} more`] : unique;
}

function sentenceOf({ user, other, changed, severity }: Finding, group: Finding[]): string {
  const isAll = (kind: Fault['kind']) => group.every(({ fault }) => fault.kind === kind);
  const who = changed === 'user' ? `This version of ${nameOf(user)}` : nameOf(user);
  if (!other) return `${who} starts with code that no installed mod has. It may need a mod that it does not name.`;
  const whose =
    changed === 'other' ? `this version of ${nameOf(other)}` : `${nameOf(other)} ${other.mod?.version ?? ''}`.trim();
  const lacks = changed === 'other' ? 'no longer has' : 'does not have';
  const fact = isAll('unimplemented')
    ? `${who} lacks code that ${whose} expects of it.`
    : `${who} ${isAll('mixin') ? 'changes' : 'uses'} code that ${whose} ${lacks}.`;
  return severity === 'error' ? fact : `${fact} The game may crash when that code runs.`;
}

export function toProblems(findings: readonly Finding[]): Problem[] {
  const weightOf = ({ severity, rank = 0 }: Finding) => (severity === 'error' ? Number.MAX_SAFE_INTEGER : rank);
  const idOf = (jar?: LoadedJar) => jar && (jar.mod?.id ?? jar.top.file);
  const ranked = [...findings].sort((a, b) => weightOf(b) - weightOf(a));
  return [...groupBy(ranked, ({ user, other }) => `${idOf(user)}\n${idOf(other)}`).values()].flatMap((all) => {
    const [first] = all;
    if (!first) return [];
    const { severity, user, other, changed } = first;
    const group = all.filter((it) => it.severity === severity);
    return {
      severity,
      code: 'broken-link',
      mod: user.mod?.id ?? null,
      other: other?.mod?.id ?? null,
      message: sentenceOf(first, group),
      details: withinLimit(group.map(detailOf)),
      files: filesOf(other ? [user.top, other.top] : [user.top]),
      fix: updateFix(changed === 'user' && other ? other.top : user.top),
    };
  });
}
