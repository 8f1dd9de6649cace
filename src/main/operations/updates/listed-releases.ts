// Only the jar knows its version. Labels say what to fetch first, and what is fetched can prove them wrong.
import { codeOf, failureText, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { MOD_BRANCHES } from '../../../shared/settings';
import type { ReleaseNote } from '../../../shared/updates';
import { notesFromHtml } from '../../formats/notes/html-notes';
import type { Listing, Release } from '../../sources/source';
import { isCandidate, type Candidate, type Hold, type Releases } from './plan-mod';
import { readRelease, type ModFacts, type Outcome } from './read-release';
import { ReleaseOrder } from './release-order';

/** How many releases of one mod are fetched, at most, in search of one that fits. */
const MOST_FETCHED = 30;
/** How many more are fetched because their labels and their dates disagree. */
const MOST_DOUBTED = 5;

const fetched = (outcome: Outcome | undefined) => (outcome !== 'older' && isCandidate(outcome) ? outcome : undefined);

export const skippedHold = (version: string): Hold => ({ cause: 'skipped', reason: `You skipped ${version}.` });

export function failedHold(error: unknown): Hold {
  if (codeOf(error) === 'cancelled') throw error;
  const failure = toFailure(error);
  return { cause: 'unavailable', reason: failureText(failure), failure };
}

export class ListedReleases implements Releases {
  /** Newest first, on every branch. */
  private ordered: Release[];
  private readonly order: ReleaseOrder;
  private readonly boldest: number;
  private readonly outcomes = new Map<Release, Outcome>();
  private readonly fetching = new Map<Release, Promise<Outcome>>();
  private readonly changelogs = new Map<Release, Promise<string>>();
  private labelsChecked = false;
  private listing: Listing;
  private completing: Promise<void> | undefined;
  /** What a source listed from before the installed release, because it was asked for everything. */
  private readonly earlier: Release[];
  private readonly wayBack = new Map<Release, Promise<Outcome>>();

  constructor(
    whole: Listing,
    private readonly facts: ModFacts,
  ) {
    this.order = new ReleaseOrder(facts.platform, whole.installed, facts.installed?.version);
    const own = whole.releases.findIndex(({ isInstalled }) => isInstalled);
    const listing = (this.listing = own < 0 ? whole : { ...whole, releases: whole.releases.slice(0, own) });
    this.earlier = own < 0 ? [] : whole.releases.slice(own + 1);
    const branches = listing.releases.map(({ branch }) => MOD_BRANCHES.indexOf(branch));
    const safest = branches.reduce((a, b) => Math.min(a, b), MOD_BRANCHES.length);
    // Some libraries have never had a stable release, and are needed all the same.
    this.boldest = Math.max(MOD_BRANCHES.indexOf(facts.branch), facts.installed ? 0 : safest);
    this.ordered = this.byLabel(listing.releases);
  }

  async candidateAt(rank: number, task: Task, { pastSkipped }: { pastSkipped: boolean }) {
    const newest = await this.search(0, task, pastSkipped);
    const isEnough = rank === 0 && (isCandidate(newest) || newest?.cause !== 'unavailable' || newest.failure);
    if (isEnough) return newest;
    return this.complete(task).then(() => this.search(rank, task, pastSkipped), failedHold);
  }

  private async search(rank: number, task: Task, pastSkipped: boolean) {
    const skipped = pastSkipped ? [] : this.facts.skipped;
    await this.checkLabels(task);
    let unfit: Hold | undefined;
    for (const release of [...this.offered().slice(0, MOST_FETCHED), ...this.bolder().slice(0, MOST_FETCHED)]) {
      // Someone who skips a version is waiting for a later one, so nothing below it is offered either.
      if (skipped.includes(release.label)) return skippedHold(release.label);
      const outcome = await this.open(release, task);
      if (outcome === 'older') continue;
      if (isCandidate(outcome)) {
        if (skipped.includes(outcome.version)) return skippedHold(outcome.version);
        // It may be another mod that was published in the same project, with the real update below it.
        if (!pastSkipped && outcome.unlessAsked?.cause === 'renamed') unfit ??= outcome.unlessAsked;
        else if (rank-- === 0) return outcome;
      } else if (outcome.failure || outcome.cause === 'manual') return outcome;
      else unfit ??= outcome;
    }
    return unfit;
  }

  async pick(version: string, task: Task) {
    if (!this.versions().includes(version)) await this.complete(task);
    await this.checkLabels(task);
    const all = this.facts.mayGoBack ? [...this.ordered, ...this.listing.releases, ...this.earlier] : this.ordered;
    const release =
      all.find((one) => this.nameOf(one) === version) ??
      all.find(({ label }) => label === version) ??
      all.find(({ label }) => /\d/.test(version) && this.order.compareLabels(label, version) === 0);
    if (!release) return undefined;
    let outcome = await this.open(release, task);
    if (outcome === 'older' && this.facts.mayGoBack) {
      const reading =
        this.wayBack.get(release) ??
        readRelease(release, this.facts, this.order, task, { goingBack: true }).catch(failedHold);
      this.wayBack.set(release, reading);
      reading.catch(() => this.wayBack.delete(release));
      outcome = await reading;
    }
    return outcome === 'older' ? undefined : outcome;
  }

  versions(): string[] {
    return [...new Set(this.offered().map((release) => this.nameOf(release)))];
  }

  isWaiting(): boolean {
    const [newest] = this.offered();
    return newest !== undefined && !this.facts.skipped.some((one) => this.order.compareLabels(one, newest.label) === 0);
  }

  listed(): Release | undefined {
    return this.offered()[0];
  }

  flaw(): string | undefined {
    const [newest] = this.offered();
    const outcome = newest && this.outcomes.get(newest);
    if (!outcome || outcome === 'older') return undefined;
    return isCandidate(outcome) ? outcome.formerId && outcome.unlessAsked?.reason : outcome.reason;
  }

  async notes(from: Candidate | undefined, task: Task): Promise<ReleaseNote[]> {
    const isChosen = (one: Release) => [one, ...(one.others ?? [])].some((file) => file === from?.release);
    const top = from?.release ? (this.ordered.find(isChosen) ?? from.release) : this.offered()[0];
    if (!top) return [];
    const between =
      this.facts.installed && !from?.isOlder && this.ordered.includes(top)
        ? this.ordered.slice(this.ordered.indexOf(top))
        : [top];
    const notes = between
      .filter((release) => release === top || this.outcomes.get(release) !== 'older')
      .map(async (release) => {
        const text = this.changelogs.get(release) ?? release.changelog(task).then(notesFromHtml, missingChangelog);
        this.changelogs.set(release, text);
        // A request that was cancelled has not been answered.
        text.catch(() => this.changelogs.delete(release));
        return { version: this.nameOf(release), date: release.date, text: await text };
      });
    return Promise.all(notes);
  }

  private byLabel(releases: Release[]): Release[] {
    return releases
      .filter((it) => this.order.seemsNewer(it))
      .sort((a, b) => this.order.compareLabels(b.label, a.label));
  }

  /** Some sources list only the newest release until they are asked for those below it. */
  private complete(task: Task): Promise<void> {
    const { complete, releases: known } = this.listing;
    if (!complete) return Promise.resolve();
    this.completing ??= complete(task).then((all) => {
      const same = (release: Release) =>
        known.find(({ label, fileName }) => label === release.label && fileName === release.fileName);
      const releases = all.map((release) => same(release) ?? release);
      this.listing = { ...this.listing, releases, complete: undefined };
      this.ordered = [...this.ordered, ...this.byLabel(releases.filter((release) => !known.includes(release)))];
      this.ordered.sort((a, b) => this.order.compareLabels(b.label, a.label));
    });
    this.completing.catch(() => (this.completing = undefined));
    return this.completing;
  }

  private onBranch({ branch }: Release): boolean {
    return MOD_BRANCHES.indexOf(branch) <= this.boldest;
  }

  private offered(): Release[] {
    return this.ordered.filter((release) => this.onBranch(release) && this.outcomes.get(release) !== 'older');
  }

  /** The last resort for a mod that is being added: what is ahead of its safest branch, betas before alphas. */
  private bolder(): Release[] {
    const [safe] = this.offered();
    if (this.facts.installed || !safe) return [];
    const ahead = this.ordered.slice(0, this.ordered.indexOf(safe));
    return MOD_BRANCHES.flatMap((branch) => ahead.filter((release) => release.branch === branch));
  }

  private nameOf(release: Release): string {
    return fetched(this.outcomes.get(release))?.version ?? release.label;
  }

  /** Releases whose label is no higher than an earlier one's. Each is a backport, or else labels mean nothing here. */
  private doubted(): Release[] {
    const { installed, releases } = this.listing;
    const byDate = releases.filter((release) => this.onBranch(release));
    // Unless the source knows the installed file, its listing holds the older releases too.
    if (!installed || installed.foreign) {
      const isInstalled = ({ label }: Release) => !installed && label === this.facts.installed?.version;
      return byDate.slice(0, 1).filter((last) => last !== this.offered()[0] && !isInstalled(last));
    }
    const isOutranked = (release: Release, i: number) =>
      !this.order.seemsNewer(release) ||
      byDate.slice(i + 1).some(({ label }) => this.order.compareLabels(label, release.label) > 0);
    return byDate.filter(isOutranked).slice(0, MOST_DOUBTED);
  }

  /** Where a jar proves the labels wrong, dates take their place, and the versions of the jars that were read. */
  private async checkLabels(task: Task): Promise<void> {
    if (this.labelsChecked) return;
    const [[highest], doubted] = [this.offered(), this.doubted()];
    const outcomes = await Promise.all(doubted.map((release) => this.open(release, task)));
    const versionOf = (release: Release) => fetched(this.outcomes.get(release))?.jar.mods[0]?.version;
    const newestFirst = (a: Release, b: Release) => this.order.compareVersions(versionOf(b) ?? '', versionOf(a) ?? '');
    const real = doubted.filter(versionOf);
    const rival = highest && real.length > 0 && fetched(await this.open(highest, task)) ? highest : undefined;
    const wins = real.some((release) => !this.order.seemsNewer(release) || (rival && newestFirst(release, rival) < 0));
    // Where one could not be fetched it may still be the update, and silence would pass for "up to date".
    const unproven = !highest && outcomes.some((one) => one !== 'older' && !isCandidate(one) && one.failure);
    if (wins || unproven) {
      const read = this.listing.releases.filter(versionOf).sort(newestFirst);
      this.ordered = this.listing.releases.map((release) => (versionOf(release) && read.shift()) || release);
    }
    this.labelsChecked = true;
  }

  private open(release: Release, task: Task): Promise<Outcome> {
    const known = this.outcomes.get(release);
    if (known) return Promise.resolve(known);
    const pending =
      this.fetching.get(release) ??
      readRelease(release, this.facts, this.order, task)
        .catch(failedHold)
        .then((outcome) => {
          // The user may bring the file at any moment.
          if (outcome === 'older' || isCandidate(outcome) || outcome.cause !== 'manual')
            this.outcomes.set(release, outcome);
          return outcome;
        })
        .finally(() => this.fetching.delete(release));
    this.fetching.set(release, pending);
    return pending;
  }
}

function missingChangelog(error: unknown): string {
  return `The changelog could not be fetched. ${failedHold(error).failure?.message}`;
}
