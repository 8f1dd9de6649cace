// One component's way through one boot. It reads, asks the server and fills the cache; it writes nothing itself.
import { join } from 'node:path';
import { LoadstoneError, codeOf, toFailure, type Failure } from '../../../shared/errors';
import type { Answer } from '../../../shared/prompt';
import type { Game } from '../../game/instances/game';
import { cached } from '../../system/net/download';
import type { Http } from '../../system/net/http';
import { EssentialApi } from '../../sources/essential/api';
import type { Sound } from '../../game/essential/components';
import {
  acceptedKeys,
  decideOffer,
  isDeclined,
  newerLoaderKeys,
  obsoleteKeys,
  offerKeys,
  pinWins,
} from '../../rules/essential/decide';
import type { Offer, Standing } from '../../rules/essential/decide';
import { manifestOf } from '../../game/essential/installed';
import { intactJar, obtainPin, obtainRelease, opensAsJar, type Obtained } from './obtain';
import { isAbove, type Published } from '../../formats/essential/release';
import type { KeyChanges } from '../../formats/essential/settings-file';

function damaged(file: string): Failure {
  const message = `${file} is damaged, and could not be fetched again.`;
  return { code: 'damaged-jar', message, remedy: 'Run Loadstone again when you are online.' };
}

export const skipCannotHold = ({ name, containerFile }: Sound, version: string): string =>
  `${name} ${version} is skipped, but the game installs it where it finds no other version. To play without it, disable ${containerFile}.`;

export class ComponentRun {
  readonly api: EssentialApi;
  readonly failures: Failure[] = [];
  /** What the player should know, though nothing failed. */
  readonly warnings: string[] = [];
  /** The installed jar, if it is whole. */
  installed: Obtained | undefined;
  /** What the game should load: the installed jar, or one in the cache. */
  target: Obtained | undefined;
  latest: Published | undefined;
  offer: Offer = 'current';
  /** Bookkeeping that holds whether or not the install works. */
  readonly keys: KeyChanges = {};
  /** Keys that go with the install. */
  readonly installKeys: KeyChanges = {};
  private latestAsked: Promise<Published | undefined> | undefined;
  private latestJar: Promise<Obtained> | undefined;

  constructor(
    private readonly game: Game,
    readonly component: Sound,
    http: Http,
  ) {
    this.api = new EssentialApi(http, game, component.slug, component.layout.build.platform);
  }

  get standing(): Standing {
    const { settings, pin, values } = this.component;
    return { mode: settings.mode.value, installed: this.installed?.release, pin, values };
  }

  get installs(): boolean {
    return this.target !== undefined && this.target !== this.installed;
  }

  /** A game that restarts itself has just updated its loader, and does not do so again. */
  private get isRelaunch(): boolean {
    return (
      this.component.info.isLoader && this.game.properties['essential.loader.relaunched']?.toLowerCase() === 'true'
    );
  }

  /** The loader version that the mod's jar demands. */
  get requiredLoader(): string | undefined {
    return this.target && manifestOf(this.target.path).get('requires-essential-stage2-version')?.trim();
  }

  /** Settles what stands without an update: the installed jar, a fresh copy of a damaged one, or the pin. */
  async findBaseline(): Promise<void> {
    const { game, component } = this;
    this.installed = await this.attempt(() => intactJar(game.dir, component));
    this.target = this.installed ?? (await this.replaceDamaged());
    const { pin } = component;
    const mode = this.isRelaunch ? 'off' : this.standing.mode;
    if (!pin || !pinWins({ ...this.standing, mode, installed: this.target?.release })) return;
    // The game puts the pin in, and then downloads the latest release over it. Where that is installed, it can stay.
    const { installed } = this;
    if (mode === 'automatic' && installed && (await this.findLatest())?.checksum === installed.release.checksum) {
      this.warnings.push(
        `${component.containerFile} pins ${component.name} ${pin.version}, which is above the latest release. On Automatic the game therefore downloads ${installed.release.version} again at every start. Choose "Ask me" to stay on the pin.`,
      );
      return;
    }
    this.target = (await this.attempt(() => obtainPin(game.dir, this.api, component, pin))) ?? this.target;
  }

  async findLatest(): Promise<Published | undefined> {
    const { name, settings, layout } = this.component;
    this.latestAsked ??= this.attempt(async () => {
      const latest = await this.api.latest(settings.branch.value);
      if (latest) return latest;
      const message = `${name} has no release for ${layout.build.platform} on the branch "${settings.branch.value}".`;
      throw new LoadstoneError('no-release', message, { remedy: 'Check the branch, or wait for its author.' });
    });
    return (this.latest = await this.latestAsked);
  }

  /** With nothing installed, the game takes the latest release whatever was skipped. An earlier one prevents that. */
  async findBeforeSkipped({ version }: Published): Promise<Published | undefined> {
    const history = await this.api.history(this.component.settings.branch.value);
    return history.find((it) => isAbove(version, it.version));
  }

  private async installFirst(): Promise<void> {
    const { component } = this;
    const latest = await this.findLatest();
    if (!latest) return;
    if (!isDeclined(this.standing, latest.version)) return this.takeLatest();
    const earlier = await this.findBeforeSkipped(latest);
    this.target = earlier && (await this.attempt(() => obtainRelease(this.api, component, earlier)));
    if (this.target) return void (this.offer = 'declined');
    this.warnings.push(skipCannotHold(component, latest.version));
    await this.takeLatest();
  }

  /** Everything up to the question for the player. */
  async check(): Promise<void> {
    const { component, isRelaunch } = this;
    await this.findBaseline();
    if (!this.target) {
      // A pin that fails is not replaced by whatever is latest, which its pack never tested.
      if (!component.pin) await this.installFirst();
      if (this.target) Object.assign(this.keys, obsoleteKeys(this.standing));
      else if (component.jarFile) this.failures.unshift(damaged(component.jarFile));
      return;
    }
    if (isRelaunch && this.standing.mode === 'ask') return;
    Object.assign(this.keys, obsoleteKeys(this.standing));
    const latest = isRelaunch || this.standing.mode === 'off' ? undefined : await this.findLatest();
    if (!latest) return;
    this.offer = decideOffer(this.standing, this.target.release, latest, component.info.isLoader);
    if (this.offer === 'record') Object.assign(this.keys, offerKeys(latest.version));
    if (this.offer === 'follow' || this.offer === 'accepted') await this.takeLatest();
  }

  /** Closing the prompt stores nothing, so the question comes again. */
  answer(answer: Answer | undefined): void {
    if (!this.latest || (answer !== 'accept' && answer !== 'decline')) return;
    Object.assign(this.keys, offerKeys(this.latest.version, answer === 'accept'));
    this.offer = answer === 'accept' ? 'accepted' : 'declined';
  }

  /** The latest release's jar. With `reuse`, one that an earlier look at it left in the cache will do. */
  fetchLatest(latest: Published, reuse = false): Promise<Obtained> {
    const fetch = async () => {
      const path = reuse && (await cached({ md5: latest.checksum }, this.component.name));
      return path ? { release: latest, path } : obtainRelease(this.api, this.component, latest, this.target);
    };
    return (this.latestJar ??= fetch().catch((error: unknown) => {
      this.latestJar = undefined;
      throw error;
    }));
  }

  /** Makes the latest release the target. Where it cannot be had, the target stays. */
  async takeLatest(): Promise<void> {
    const { latest } = this;
    const jar = latest && (await this.attempt(() => this.fetchLatest(latest)));
    if (!jar) return;
    // Where a pin displaced this very release, the game fetches it anew and falls back on the pin, and so do we.
    this.target = this.installed?.release.checksum === latest.checksum ? this.installed : jar;
    if (this.offer !== 'accepted') return;
    Object.assign(this.installs ? this.installKeys : this.keys, acceptedKeys(latest.version));
  }

  /** For the loader: upgrades it for a mod that demands more. The game would do the same, and then need a restart. */
  async satisfy(required: string, modName: string): Promise<void> {
    const version = () => this.target?.release.version;
    if (!this.target || !isAbove(required, version())) return;
    const { mode } = this.standing;
    const before = this.target;
    if (mode !== 'automatic' && isAbove((await this.findLatest())?.version, version())) {
      this.offer = 'accepted';
      await this.takeLatest();
    }
    const consent = newerLoaderKeys(mode);
    if (this.target === before) Object.assign(this.keys, consent);
    // The change of mode goes with the install, so that undo takes back both.
    else if (consent.autoUpdate) (this.installs ? this.installKeys : this.keys).autoUpdate = consent.autoUpdate;
    if (!isAbove(required, version())) return;
    this.failures.push({
      code: 'loader-too-old',
      message: `${modName} needs Essential Loader ${required}, and only ${version() ?? 'an older one'} could be had.`,
      remedy: "Try again later, or check the loader's branch.",
    });
  }

  /** Fetches again the release that the sidecar of a damaged jar names. */
  private async replaceDamaged(): Promise<Obtained | undefined> {
    const { component, game } = this;
    const { file, version, versionId, checksum } = component.installed.current ?? {};
    if (file === undefined || checksum === undefined) return undefined;
    const path = join(game.dir, file);
    // The game loads a mod's jar whatever its sidecar says, so this one may have been swapped on purpose.
    if (this.standing.mode === 'off' && !component.info.isLoader && opensAsJar(path)) {
      this.failures.push({
        code: 'jar-mismatch',
        message: `${file} is not the ${component.name} ${version ?? ''} that was installed. It stays, as updates are off.`,
        remedy: 'Delete it to get the original back.',
      });
      return (this.installed = { release: { version, versionId, checksum }, path });
    }
    const isSettledElsewhere = this.standing.mode === 'automatic' || component.pin?.checksum === checksum;
    if (version === undefined || isSettledElsewhere) return undefined;
    const release = { version, versionId, checksum };
    const known = await cached({ md5: checksum }, component.name).catch(() => undefined);
    if (known) return { release, path: known };
    if (this.standing.mode === 'off' && component.pin) return undefined;
    return this.attempt(() => obtainRelease(this.api, component, release));
  }

  fail(failure: Failure): void {
    if (!this.failures.some(({ message }) => message === failure.message)) this.failures.push(failure);
  }

  private async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (codeOf(error) === 'cancelled') throw error;
      this.fail(toFailure(error));
      return undefined;
    }
  }
}
