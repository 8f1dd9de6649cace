import { codeOf } from '../../../shared/errors';
import type { Platform } from '../../../shared/platform';
import type { Task } from '../../../shared/progress';
import type { ModBranch } from '../../../shared/settings';
import { answersTo } from '../../rules/plan/release-file';
import type { Release } from '../../sources/source';
import { asOlder, asRenamed, asUnverified, manualHold, maySucceed } from './caveats';
import { identityIn, isCandidate, type Candidate, type Hold } from './plan-mod';
import type { ReleaseOrder } from './release-order';

export interface ModFacts {
  name: string;
  platform: Platform;
  branch: ModBranch;
  skipped: readonly string[];
  /** Whether the user may pick a version that is older than the installed one. */
  mayGoBack?: boolean;
  /** As in `Listing`. */
  isShared?: boolean;
  installed?: { id: string; version: string; sha1: string };
  load(release: Release, task: Task): Promise<Candidate>;
}

/** `older`: no update after all, such as a backport. */
export type Outcome = Candidate | Hold | 'older';

/** Fetches a release, and tells from its jar whether it is an update of this mod. */
export async function readRelease(
  release: Release,
  facts: ModFacts,
  order: ReleaseOrder,
  task: Task,
  { goingBack = false } = {},
): Promise<Outcome> {
  const { name, installed } = facts;
  const unfit = (why: string): Hold => ({ cause: 'unavailable', reason: `${name} ${release.label} ${why}` });
  if (release.unusable) return unfit(release.unusable);
  const loaded = await facts.load(release, task).catch((error: unknown) => {
    if (codeOf(error) === 'download-blocked' && release.blocked) return manualHold(release.blocked);
    throw error;
  });
  if (!isCandidate(loaded)) return loaded;
  let candidate = loaded.release?.unverified ? asUnverified(loaded) : loaded;
  const { mods, fault } = candidate.jar;
  const first = identityIn(candidate.jar);
  if (fault || !first) return unfit(`cannot be used. ${fault?.message ?? 'It holds no mod.'}`);
  if (!installed) return { ...candidate, version: first.version };

  const { known } = order;
  // Only a source that knows the installed file can vouch that this is the same project.
  const successor = known && !facts.isShared && maySucceed(first, installed.id) ? first : undefined;
  const same = mods.find((mod) => answersTo(mod, installed.id)) ?? successor;
  if (!same) return unfit(`holds a different mod, ${first.name}.`);
  if (!answersTo(same, installed.id)) candidate = asRenamed(candidate, same, { id: installed.id, name });
  // A version such as a commit's hash has no order, which leaves the labels.
  const isOpaque = [same.version, installed.version].some((version) => !/\d\.\d|^v?\d+$/.test(version));
  const byLabel = known && isOpaque ? order.compareLabels(release.label, known.label) : 0;
  const ahead = byLabel || order.compareVersions(same.version, installed.version);
  // Authors forget to raise the version, and Fabric does not count what follows a "+".
  const allowsIt = ahead === 0 || order.readsAsNewer(same.version, installed.version);
  const isNewer = ahead > 0 || (allowsIt && known !== undefined && order.seemsNewer(release));
  if (candidate.sha1 === installed.sha1 || !(isNewer || goingBack)) return 'older';
  const version = same.version === installed.version ? release.label : same.version;
  return { ...(isNewer ? candidate : asOlder(candidate, installed.version)), version };
}
