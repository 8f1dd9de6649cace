// Mods that are not in the folder yet: dependencies, mods asked for by id, and jars that the user brought.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { LoadstoneError, explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { UpdatePlan } from '../../../shared/updates';
import { listOf } from '../../../shared/wording';
import { identityOfJar, type Identity } from '../../game/folder/jar-identity';
import type { Folder } from '../../game/folder/read-folder';
import { scanJar, type ScannedJar } from '../../game/folder/scan';
import { isContainer } from '../../game/essential/discover';
import type { Mod } from '../../formats/metadata/mod';
import { runsThroughConnector } from '../../rules/verdict/connector';
import type { OpenSource } from '../../sources/open-sources';
import { exactProject, plainName, type Listing, type Reference, type Wanted } from '../../sources/source';
import { idsIn, type Candidates } from './candidates';
import { aboutMod, type OrdinaryMod } from './ordinary-mods';
import { identityIn, isCandidate, type Hold, type PlanMod } from './plan-mod';
import { failedHold } from './listed-releases';
import { NO_RELEASES, singleRelease } from './single-release';

/** Without `planMod`, the project has nothing that could be installed, for the reason in `flaw`. */
export interface Requirement {
  name: string;
  planMod?: PlanMod;
  flaw?: string;
}

export class NewMods {
  readonly failures: UpdatePlan['failures'] = [];
  /** By key, so that a mod which supplies several missing ids is added once. */
  private readonly found = new Map<string, PlanMod>();
  private readonly searches = new Map<string, Promise<PlanMod | undefined>>();
  private readonly requirements = new Map<string, Promise<Requirement | undefined>>();
  private readonly flaws = new Map<string, string>();

  constructor(
    private readonly folder: Folder,
    private readonly installed: Map<string, OrdinaryMod>,
    private readonly candidates: Candidates,
    private readonly sources: () => OpenSource[],
  ) {}

  /** A mod whose jar has the wanted id. `bySlug` also takes one that only goes by that name on its site. */
  find(wanted: Wanted, task: Task, bySlug = false): Promise<PlanMod | undefined> {
    const question = JSON.stringify([wanted, bySlug]);
    const search = this.searches.get(question) ?? this.search(wanted, task, bySlug);
    this.searches.set(question, search);
    // A search that was cancelled has not been answered.
    search.catch(() => this.searches.delete(question));
    return search;
  }

  /** The project that a release's page requires. Nothing where the folder has it, or has a mod of that name. */
  required(reference: Reference, task: Task): Promise<Requirement | undefined> {
    const question = JSON.stringify(reference);
    const search = this.requirements.get(question) ?? this.searchRequired(reference, task);
    this.requirements.set(question, search);
    search.catch(() => this.requirements.delete(question));
    return search;
  }

  /** Why the last search for this id came to nothing. */
  whyMissing(id: string): string {
    const names = this.sources().flatMap((source) => (source.find ? source.name : []));
    if (names.length === 0) return 'No source is switched on to look for it.';
    return this.flaws.get(id) ?? `${listOf(names)} ${names.length > 1 ? 'have' : 'has'} no "${id}" for this game.`;
  }

  async askedFor(wanted: Wanted, task: Task, bySlug: boolean): Promise<PlanMod> {
    const { id } = wanted;
    const there = [...this.installed.values()].find(({ jar, key }) => plainName(key) === plainName(id) && !jar.fault);
    if (there) return alreadyThere(present(there));
    const found = await this.find({ ...wanted, exact: exactProject(id) }, task, bySlug);
    if (found) return Object.assign(found, { wanted: true });
    const hold: Hold = { cause: 'unavailable', reason: this.whyMissing(id) };
    return {
      about: { key: id, id, name: id, source: '', branch: 'stable' },
      wanted: true,
      hold,
      releases: NO_RELEASES,
    };
  }

  async fromFile(path: string, task: Task): Promise<PlanMod> {
    const name = basename(path).replace(/\.disabled$/i, '');
    try {
      statSync(path);
    } catch (error) {
      throw explain(error, path);
    }
    const jar = scanJar(this.folder.game, path, `mods/${name}`);
    const fault = runsThroughConnector(jar, this.folder.jars, this.folder.setup.dialect) ? undefined : jar.fault;
    // A container may hold nothing but the loader, and is a mod all the same.
    if (fault && !(fault.code === 'not-a-mod' && jar.marks.length > 0)) {
      throw new LoadstoneError(fault.code, fault.message, { remedy: fault.remedy ?? 'Nothing was added.' });
    }
    const own = labelOf(jar);
    const { key } = own;
    const old = isContainer(jar) ? this.container(key) : this.installedAs(key);
    const [replaces] = await this.candidates.withHashes(old ? [old.jar] : [], task);
    const file = this.candidates.names.place({}, name, key, old?.jar);
    const candidate = { ...(await this.candidates.read(path, file, replaces)), version: own.version };
    if (old && replaces?.sha1 === candidate.sha1) return alreadyThere(old);
    if (this.found.has(key)) {
      throw new LoadstoneError('usage', `Two of these files are ${own.name}.`, { remedy: 'Add one of them.' });
    }
    const planMod = {
      about: { key, id: key, name: own.name, branch: 'stable', ...old?.about, source: name },
      mode: old?.mode,
      wanted: true,
      releases: singleRelease(candidate, () => Promise.resolve(candidate)),
    };
    this.found.set(key, planMod);
    return planMod;
  }

  private installedAs(key: string): Present | undefined {
    const mod = this.installed.get(key);
    return mod && present(mod);
  }

  private container(key: string): Present | undefined {
    const copies = this.folder.jars.filter((jar) => isContainer(jar) && labelOf(jar).key === key);
    const jar = copies.find(({ enabled }) => enabled) ?? copies[0];
    if (!jar) return undefined;
    const { name, version: from } = labelOf(jar);
    return { jar, about: { key, id: key, name, source: '', from, branch: 'stable' } };
  }

  private async open(source: OpenSource, listing: Listing & { project: string }, key: string, task: Task) {
    const releases = this.candidates.releases(listing, {
      key,
      name: listing.name ?? listing.project,
      branch: 'stable',
      skipped: [],
    });
    const newest = await releases.candidateAt(0, task, { pastSkipped: true });
    const candidate = isCandidate(newest) ? newest : undefined;
    const remember = ({ id, name }: Mod): PlanMod => {
      const about = { key: id, id, name, source: source.name, branch: candidate?.release?.branch ?? 'stable' };
      const planMod = this.found.get(id) ?? { about, releases };
      this.found.set(id, planMod);
      return planMod;
    };
    // Until the user has fetched it, only its source's name for it is known.
    const about = { key, id: key, name: listing.name ?? listing.project, source: source.name, branch: 'stable' };
    const awaited = newest && !isCandidate(newest) && newest.cause === 'manual' ? { about, releases } : undefined;
    return { newest, mod: candidate && identityIn(candidate.jar), remember, awaited };
  }

  private async searchRequired(reference: Reference, task: Task): Promise<Requirement | undefined> {
    const source = this.sources().find(({ id }) => id === reference.source);
    const ids = new Set(this.folder.jars.flatMap(idsIn).map(({ id }) => plainName(id)));
    try {
      for await (const listing of source?.find?.({ id: '', references: [reference], guess: false }, task) ?? []) {
        if (!source || ids.has(plainName(listing.project))) break;
        const { newest, mod, remember, awaited } = await this.open(source, listing, listing.project, task);
        if (awaited) return { name: awaited.about.name, planMod: awaited };
        if (mod) return ids.has(plainName(mod.id)) ? undefined : { name: mod.name, planMod: remember(mod) };
        const flaw = newest && !isCandidate(newest) ? newest.reason : 'It has no version for this game.';
        return { name: listing.name ?? listing.project, flaw };
      }
      return undefined;
    } catch (error) {
      return { name: reference.project, flaw: failedHold(error).reason };
    }
  }

  private async search(wanted: Wanted, task: Task, bySlug: boolean): Promise<PlanMod | undefined> {
    const { id } = wanted;
    const note = (source: OpenSource, { reason, failure }: Hold) => {
      this.flaws.set(id, reason);
      if (failure) this.failures.push({ source: source.name, key: id, failure });
    };
    let manual: PlanMod | undefined;
    for (const source of this.sources()) {
      try {
        for await (const listing of source.find?.(wanted, task) ?? []) {
          const { newest, mod, remember, awaited } = await this.open(source, listing, id, task);
          manual ??= awaited;
          if (newest && !isCandidate(newest)) note(source, newest);
          if (!mod || !isCandidate(newest)) continue;
          const supplies = idsIn(newest.jar).some(
            (one) => one.id === id || (id === 'fabric-api' && one.id === 'fabric'),
          );
          if (!supplies && !wanted.exact && !(bySlug && plainName(listing.project) === plainName(id))) continue;
          // A second copy would stop the game; the one that is there needs an update or switching on.
          const there = this.installed.get(mod.id);
          if (there && !there.jar.fault) {
            if (wanted.exact) return alreadyThere(present(there));
            this.flaws.set(id, alreadyThere(present(there)).hold.reason);
            continue;
          }
          return remember(mod);
        }
      } catch (error) {
        note(source, failedHold(error));
      }
    }
    return manual;
  }
}

/** What the folder has of a mod already. */
type Present = Pick<PlanMod, 'about' | 'mode'> & { jar: ScannedJar };

const present = (mod: OrdinaryMod): Present => ({ about: aboutMod(mod, ''), mode: mod.mode, jar: mod.jar });

function labelOf(jar: ScannedJar): Required<Identity> {
  const mod = identityIn(jar);
  const { key, name, version } = mod && !isContainer(jar) ? { ...mod, key: mod.id } : identityOfJar(jar);
  return { key, name, version: version ?? mod?.version ?? 'unknown' };
}

function alreadyThere({ about, jar }: Present): PlanMod & { hold: Hold } {
  const state = jar.enabled ? 'installed already' : 'installed already, but disabled';
  const hold: Hold = { cause: 'unavailable', reason: `${about.name} ${about.from} is ${state}.` };
  return { about, wanted: true, hold, releases: NO_RELEASES };
}
