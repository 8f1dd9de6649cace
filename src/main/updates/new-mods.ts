// Mods that are not in the folder yet: dependencies, mods asked for by id, and jars that the user brought.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { LoadstoneError, explain } from '../../shared/errors';
import type { Task } from '../../shared/progress';
import type { UpdatePlan } from '../../shared/updates';
import { listOf } from '../../shared/wording';
import { scanJar } from '../folder/scan';
import type { Game } from '../instances/game';
import type { OpenSource } from '../sources/open-sources';
import { plainName, type Wanted } from '../sources/source';
import { idsIn, type Candidates } from './candidates';
import { aboutMod, type OrdinaryMod } from './ordinary-mods';
import { identityIn, isCandidate, type Hold, type Prospect } from './prospect';
import { failedHold } from './release-ladder';
import { NO_LADDER, singleLadder } from './single-ladder';

export class NewMods {
  readonly failures: UpdatePlan['failures'] = [];
  /** By key, so that a mod which supplies several missing ids is added once. */
  private readonly found = new Map<string, Prospect>();
  private readonly searches = new Map<string, Promise<Prospect | undefined>>();
  private readonly flaws = new Map<string, string>();

  constructor(
    private readonly game: Game,
    private readonly installed: Map<string, OrdinaryMod>,
    private readonly candidates: Candidates,
    private readonly sources: () => OpenSource[],
  ) {}

  /** A mod whose jar has the wanted id. `bySlug` also takes one that only goes by that name on its site. */
  find(wanted: Wanted, task: Task, bySlug = false): Promise<Prospect | undefined> {
    const question = JSON.stringify([wanted, bySlug]);
    const search = this.searches.get(question) ?? this.search(wanted, task, bySlug);
    this.searches.set(question, search);
    // A search that was cancelled has not been answered.
    search.catch(() => this.searches.delete(question));
    return search;
  }

  /** Why the last search for this id came to nothing. */
  whyMissing(id: string): string {
    const names = this.sources().flatMap((source) => (source.find ? source.name : []));
    if (names.length === 0) return 'No source is switched on to look for it.';
    return this.flaws.get(id) ?? `${listOf(names)} ${names.length > 1 ? 'have' : 'has'} no "${id}" for this game.`;
  }

  async askedFor(wanted: Wanted, task: Task, bySlug: boolean): Promise<Prospect> {
    const { id } = wanted;
    const there = [...this.installed.values()].find(({ jar, key }) => plainName(key) === plainName(id) && !jar.fault);
    if (there) return alreadyThere(there);
    const found = await this.find(wanted, task, bySlug);
    if (found) return Object.assign(found, { wanted: true });
    const hold: Hold = { cause: 'unavailable', reason: this.whyMissing(id) };
    return { about: { key: id, id, name: id, source: '', branch: 'stable' }, wanted: true, hold, ladder: NO_LADDER };
  }

  async fromFile(path: string, task: Task): Promise<Prospect> {
    const name = basename(path).replace(/\.disabled$/i, '');
    try {
      statSync(path);
    } catch (error) {
      throw explain(error, path);
    }
    const { fault, marks, ...jar } = scanJar(this.game, path, `mods/${name}`);
    // A container may hold nothing but the loader, and is a mod all the same.
    if (fault && !(fault.code === 'not-a-mod' && marks.length > 0)) {
      throw new LoadstoneError(fault.code, fault.message, { remedy: fault.remedy ?? 'Nothing was added.' });
    }
    const mod = identityIn(jar);
    const key = mod?.id ?? name;
    const old = this.installed.get(key);
    const [replaces] = await this.candidates.withHashes(old ? [old.jar] : [], task);
    const file = this.candidates.names.place({}, name, key, old?.jar);
    const candidate = { ...(await this.candidates.read(path, file, replaces)), version: mod?.version ?? 'unknown' };
    if (old && replaces?.sha1 === candidate.sha1) return alreadyThere(old);
    if (this.found.has(key)) {
      throw new LoadstoneError('usage', `Two of these files are ${mod?.name ?? name}.`, { remedy: 'Add one of them.' });
    }
    const about = old ? aboutMod(old, name) : { key, id: key, name: mod?.name ?? name, source: name, branch: 'stable' };
    const prospect = {
      about,
      mode: old?.mode,
      wanted: true,
      ladder: singleLadder(candidate, () => Promise.resolve(candidate)),
    };
    this.found.set(key, prospect);
    return prospect;
  }

  private async search(wanted: Wanted, task: Task, bySlug: boolean): Promise<Prospect | undefined> {
    const { id } = wanted;
    const note = (source: OpenSource, { reason, failure }: Hold) => {
      this.flaws.set(id, reason);
      if (failure) this.failures.push({ source: source.name, key: id, failure });
    };
    for (const source of this.sources()) {
      try {
        for await (const listing of source.find?.(wanted, task) ?? []) {
          const facts = { key: id, name: listing.project, branch: 'stable', skipped: [] } as const;
          const ladder = this.candidates.ladder(listing, facts);
          const newest = await ladder.rung(0, task, { pastSkipped: true });
          if (newest && !isCandidate(newest)) note(source, newest);
          const mod = isCandidate(newest) ? identityIn(newest.jar) : undefined;
          if (!mod || !isCandidate(newest)) continue;
          const supplies = idsIn(newest.jar).some(
            (one) => one.id === id || (id === 'fabric-api' && one.id === 'fabric'),
          );
          if (!supplies && !(bySlug && plainName(listing.project) === plainName(id))) continue;
          // A second copy would stop the game; the one that is there needs an update or switching on.
          const there = this.installed.get(mod.id);
          if (there && !there.jar.fault) {
            this.flaws.set(id, alreadyThere(there).hold.reason);
            continue;
          }
          const about = {
            key: mod.id,
            id: mod.id,
            name: mod.name,
            source: source.name,
            branch: newest.release?.branch ?? 'stable',
          };
          const prospect = this.found.get(mod.id) ?? { about, ladder };
          this.found.set(mod.id, prospect);
          return prospect;
        }
      } catch (error) {
        note(source, failedHold(error));
      }
    }
    return undefined;
  }
}

function alreadyThere(there: OrdinaryMod): Prospect & { hold: Hold } {
  const state = there.jar.enabled ? 'installed already' : 'installed already, but disabled';
  const hold: Hold = { cause: 'unavailable', reason: `${there.mod.name} ${there.mod.version} is ${state}.` };
  return { about: aboutMod(there, ''), wanted: true, hold, ladder: NO_LADDER };
}
