import { LoadstoneError, explain, toFailure } from '../../../shared/errors';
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
  /** The keys for which a source failed, or that one which failed as a whole might have known, with its name. */
  inDoubt: Map<string, string>;
}

interface Asking {
  withinMs?: number;
  /** Hears each source in the order in which they count, as soon as it and those before it have answered. */
  onAnswer?: (answer: Answers['bySource'][number]) => void;
}

/** A check takes several requests, each of which may be just quick enough for the task's patience. */
async function checkWithin(source: OpenSource, mods: InstalledMod[], task: Task, ms?: number): Promise<Findings> {
  if (ms === undefined) return source.check(mods, task);
  const controller = new AbortController();
  const late = new LoadstoneError('timeout', `${source.name} did not answer in time.`, {
    remedy: 'Open Loadstone to check with more patience.',
  });
  const cancel = () => controller.abort(task.signal?.reason);
  const timer = setTimeout(() => controller.abort(late), ms);
  task.signal?.addEventListener('abort', cancel);
  try {
    return await source.check(mods, { ...task, signal: controller.signal });
  } finally {
    clearTimeout(timer);
    task.signal?.removeEventListener('abort', cancel);
  }
}

/** Asks all sources side by side. Those with no downloads are asked only about the mods of `noticesFor` that are left. */
export async function askSources(
  sources: OpenSource[],
  mods: InstalledMod[],
  noticesFor: InstalledMod[],
  task: Task,
  { withinMs, onAnswer }: Asking = {},
): Promise<Answers> {
  const failures: Answers['failures'] = [];
  const ask = async (source: OpenSource, some: InstalledMod[]) => {
    const nothing: Findings = { known: new Map(), failures: [] };
    if (some.length === 0) return { source, known: nothing.known };
    task.onProgress?.({ subject: source.id, label: `Asking ${source.name}`, unit: 'items', done: 0 });
    const findings = await checkWithin(source, some, task, withinMs).catch((error) => ({
      ...nothing,
      failures: [{ failure: toFailure(error) }],
    }));
    if (task.signal?.aborted) throw explain(task.signal.reason);
    failures.push(...findings.failures.map((failure) => ({ source: source.name, ...failure })));
    return { source, known: findings.known };
  };
  const bySource: Answers['bySource'] = [];
  const gather = async (asked: Promise<Answers['bySource'][number]>[]) => {
    // Only a cancelled task rejects, and then all do.
    void Promise.allSettled(asked);
    for (const pending of asked) {
      const answer = await pending;
      bySource.push(answer);
      onAnswer?.(answer);
    }
  };
  await gather(sources.filter((one) => 'find' in one).map((one) => ask(one, mods)));
  const isUnknown = ({ key }: InstalledMod) => !bySource.some(({ known }) => known.has(key));
  const left = noticesFor.filter(isUnknown);
  await gather(sources.filter((one) => !('find' in one)).map((one) => ask(one, left)));

  const inDoubt = new Map<string, string>();
  for (const mod of mods) {
    const own = failures.find(({ key }) => key === mod.key);
    const failed = own ?? (isUnknown(mod) ? failures.find(({ key }) => key === undefined) : undefined);
    if (failed) inDoubt.set(mod.key, failed.source);
  }
  const unknown = mods.filter((mod) => isUnknown(mod) && !inDoubt.has(mod.key)).map(({ key }) => key);
  return { bySource, failures, unknown, inDoubt };
}
