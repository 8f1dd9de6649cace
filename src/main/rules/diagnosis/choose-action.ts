import type { CrashAction, Suspect } from '../../../shared/crashes';
import type { ChangeItem } from '../../../shared/history';
import type { Problem } from '../../../shared/problem';
import { countOf } from '../../../shared/wording';
import { bundleOf, knownName } from '../verdict/labels';
import type { Finding } from './diagnose';
import { isPlatformId } from './known-mods';

/** A mod's change, with the number in History that can take it back. */
export type ModChange = ChangeItem & { change?: number };

/** What the folder is like now. Files are paths in the game folder. */
export interface Circumstances {
  /** The enabled jars. */
  files: Set<string>;
  changes: Map<string, ModChange>;
  /** Those that stop the game. */
  problems: Problem[];
  dependantsOf(file: string): string[];
  configFiles(name: string): string[];
}

type Mod = Pick<Suspect, 'name' | 'file'>;

const SEARCH: CrashAction = { action: 'search', label: 'Find the mod that causes this' };
/** A mod that more than these need is a pack's backbone. It is more likely the place of a crash than its cause. */
const MOST_DEPENDANTS = 3;

export function undoAction({ name, file = '' }: Mod, { changes }: Circumstances): CrashAction | undefined {
  const { key, action, from, change } = changes.get(file) ?? {};
  if (key === undefined || change === undefined) return undefined;
  const label = action === 'update' ? `Go back to ${name} ${from ?? 'as it was'}` : `Undo adding ${name}`;
  return action === 'update' || action === 'add' ? { action: 'undo', label, key, change } : undefined;
}

export function disableAction({ name, file = '' }: Mod, now: Circumstances): CrashAction & { files: string[] } {
  const others = now.dependantsOf(file);
  const company = others.length === 1 ? 'the mod that needs it' : `${countOf(others.length, 'mod')} that need it`;
  return { action: 'disable', label: `Disable ${name}${others[0] ? ` and ${company}` : ''}`, files: [file, ...others] };
}

function dependencyAction({ rule, caught, suspects }: Finding, now: Circumstances): CrashAction | undefined {
  const files = suspects.flatMap(({ file }) => file ?? []);
  const { fix } = now.problems.find((it) => it.fix && it.files.some((file) => files.includes(file))) ?? {};
  if (fix?.action === 'install' || fix?.action === 'enable') return fix;
  const missing = rule === 'missing-dependency' && caught.other && bundleOf(caught.other);
  if (missing && !isPlatformId(missing)) return { action: 'install', label: `Add ${knownName(missing)}`, id: missing };
  return suspects.map((suspect) => undoAction(suspect, now)).find(Boolean) ?? fix;
}

/** The one thing most likely to get the game running. None where that is not in the folder: memory, Java, a driver. */
export function chooseAction(finding: Finding, now: Circumstances): CrashAction | undefined {
  const { cause, caught, suspects, maySearch } = finding;
  const search = maySearch && now.files.size > 0 ? SEARCH : undefined;
  const configs = caught.config ? now.configFiles(caught.config) : [];
  if (configs[0]) return { action: 'reset-config', label: `Reset ${caught.config}`, files: configs };
  const [first, second] = suspects;
  if (!first?.file) return search;

  const off = cause === 'linkage' && suspects.find(({ file }) => file && !now.files.has(file));
  if (off && off.file) return { action: 'enable', label: `Enable ${off.name}`, files: [off.file] };
  const isLoaders = cause === 'dependency' || cause === 'duplicate';
  // Where one mod no longer fits another, whichever of the two has changed is the one to take back.
  const undo = undoAction(first, now) ?? (second && cause !== 'mod-error' ? undoAction(second, now) : undefined);
  const best = isLoaders ? dependencyAction(finding, now) : undo;
  if (best || cause === 'config') return best;
  const disable = disableAction(first, now);
  return disable.files.length > MOST_DEPENDANTS + 1 ? (search ?? disable) : disable;
}
