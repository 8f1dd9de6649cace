import { explain, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { UpdatePlan } from '../../../shared/updates';
import type { OpenSource } from '../../sources/open-sources';
import type { Findings, InstalledMod } from '../../sources/source';

export interface Answers {
  /** In the order in which the sources count. */
  bySource: { source: OpenSource; known: Findings['known'] }[];
  failures: UpdatePlan['failures'];
  /** The keys that every source has been asked about in vain. */
  unknown: string[];
}

/** Asks all sources side by side. Those with no downloads are asked only about the mods of `noticesFor` that are left. */
export async function askSources(
  sources: OpenSource[],
  mods: InstalledMod[],
  noticesFor: InstalledMod[],
  task: Task,
): Promise<Answers> {
  const failures: Answers['failures'] = [];
  const ask = async (source: OpenSource, some: InstalledMod[]) => {
    const nothing: Findings = { known: new Map(), failures: [] };
    if (some.length === 0) return { source, known: nothing.known };
    task.onProgress?.({ subject: source.id, label: `Asking ${source.name}`, unit: 'items', done: 0 });
    const findings = await source
      .check(some, task)
      .catch((error) => ({ ...nothing, failures: [{ failure: toFailure(error) }] }));
    if (task.signal?.aborted) throw explain(task.signal.reason);
    failures.push(...findings.failures.map((failure) => ({ source: source.name, ...failure })));
    return { source, known: findings.known };
  };
  const bySource = await Promise.all(sources.filter((one) => 'find' in one).map((one) => ask(one, mods)));
  const isUnknown = ({ key }: InstalledMod) => !bySource.some(({ known }) => known.has(key));
  const left = noticesFor.filter(isUnknown);
  bySource.push(...(await Promise.all(sources.filter((one) => !('find' in one)).map((one) => ask(one, left)))));

  // A source that failed might have known them.
  const inDoubt = ({ key }: InstalledMod) => failures.some((one) => (one.key ?? key) === key);
  return { bySource, failures, unknown: mods.filter((mod) => isUnknown(mod) && !inDoubt(mod)).map(({ key }) => key) };
}
