// Container mods in a review, where the user is present: what is on offer, and the edits that accept it at once.
import { join } from 'node:path';
import { LoadstoneError, toFailure, type Failure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { ReleaseNote, ReviewScope } from '../../../shared/updates';
import type { Edit } from '../../system/files/edit';
import { sha1IfThere } from '../../system/files/hash';
import type { Game } from '../../game/instances/game';
import { Http } from '../../system/net/http';
import { isSound, type Component, type Sound } from '../../game/essential/components';
import { acceptedKeys, decideOffer, isDeclined, obsoleteKeys } from '../../rules/essential/decide';
import { previewed } from '../../game/essential/previewed';
import { installEdits } from './install';
import type { Obtained } from './obtain';
import { ComponentRun } from './run';
import { settingsEdit } from '../../formats/essential/settings-file';

export type ComponentOffer = { component: Component; branch: string } & (
  | { state: 'current' | 'off' }
  | { state: 'failed'; failure: Failure }
  | {
      state: 'offered' | 'skipped';
      to: string;
      notes: ReleaseNote[];
      /** Gives the absolute path of the verified jar. */
      download(): Promise<string>;
      edits(): Promise<Edit[]>;
    }
);

/** The loader upgrade that a mod's new jar demands, if any. */
async function loaderEdits(game: Game, http: Http, loader: Sound | undefined, mod: ComponentRun): Promise<Edit[]> {
  const required = mod.requiredLoader;
  if (!loader || required === undefined) return [];
  const run = new ComponentRun(game, loader, http);
  await run.findBaseline();
  const before = run.target;
  if (before && run.standing.mode === 'automatic' && (await run.findLatest())) await run.takeLatest();
  await run.satisfy(required, mod.component.name);
  const tooOld = run.failures.find(({ code }) => code === 'loader-too-old');
  if (tooOld) throw new LoadstoneError(tooOld.code, tooOld.message, tooOld);
  if (!run.target || run.target === before) return [];
  const keys = { ...run.keys, ...run.installKeys };
  return [...installEdits(game.dir, loader, run.target), settingsEdit(loader.layout.settingsFile, keys)];
}

async function offerOf(
  game: Game,
  http: Http,
  component: Sound,
  named: boolean,
  loader?: Sound,
): Promise<ComponentOffer> {
  const branch = component.settings.branch.value;
  const run = new ComponentRun(game, component, http);
  const { standing } = run;
  const isHeld = standing.mode === 'off' && !named;
  if (isHeld) return { component, branch, state: 'off' };

  const { jarFile, layout, info } = component;
  const seen = jarFile === undefined ? undefined : await sha1IfThere(join(game.dir, jarFile));
  await run.findBaseline();
  const latest = await run.findLatest();
  const baseline = run.target;
  // Whoever names a mod that is set to Off is asking what "Ask me" would offer.
  const asked = standing.mode === 'off' ? { ...standing, mode: 'ask' as const } : standing;
  const isSkipped = latest !== undefined && isDeclined(asked, latest.version);
  const firstOffer = isSkipped && !component.pin ? 'declined' : undefined;
  const offer = latest && baseline ? decideOffer(asked, baseline.release, latest, info.isLoader) : firstOffer;
  // A damaged jar is no reason to take a release that was refused: a fresh copy of the same one comes first.
  const isDamaged = jarFile !== undefined && !run.installed;
  const repairs = isDamaged && baseline !== undefined && (offer === 'declined' || standing.mode === 'off');
  const takesLatest = latest !== undefined && !repairs && (baseline ? offer !== 'current' : !component.pin);
  const release = takesLatest ? latest : baseline?.release;

  const isInstalled = release !== undefined && release.checksum === run.installed?.release.checksum;
  const isConsent = takesLatest && (baseline !== undefined || isSkipped) && standing.mode === 'ask';
  // Where the pin would displace the installed release, there is consent to give though nothing is to install.
  if (!release || (isInstalled && !isConsent)) {
    // A branch with nothing for this platform is an answer, not a failed check.
    const failure = run.failures.find(({ code }) => code !== 'no-release' || branch !== 'stable');
    return failure ? { component, branch, state: 'failed', failure } : { component, branch, state: 'current' };
  }

  const obtain = async (): Promise<Obtained> =>
    (run.target = takesLatest || !baseline ? await run.fetchLatest({ version: '', ...release }, true) : baseline);
  const keys = { ...obsoleteKeys(standing), ...(isConsent ? acceptedKeys(latest.version) : {}) };
  const to = release.version ?? 'pinned version';
  const why = isInstalled
    ? `You have this version. Unless you accept it, the game goes back to the pinned ${info.pinned}.`
    : release === component.pin
      ? 'This version comes with the mod that you installed.'
      : 'The installed file is damaged. This is a fresh copy.';
  return {
    component,
    branch,
    state: offer === 'declined' && !named && !repairs ? 'skipped' : 'offered',
    to,
    notes:
      takesLatest && !isInstalled ? await run.api.notes(branch, info.installed, latest) : [{ version: to, text: why }],
    download: async () => (await obtain()).path,
    edits: async () => [
      ...installEdits(game.dir, component, await obtain()).map((edit) =>
        edit.action === 'write' && edit.path === jarFile ? { ...edit, expect: seen } : edit,
      ),
      settingsEdit(layout.settingsFile, keys),
      ...(await loaderEdits(game, http, loader, run)),
    ],
  };
}

/** One offer for each component in scope. A component that is set to Off causes no request unless it is named. */
export async function offerComponents(
  game: Game,
  components: Component[],
  scope: ReviewScope,
  task: Task = {},
): Promise<ComponentOffer[]> {
  const http = new Http(game.env, task);
  const loader = components.filter(isSound).find(({ info }) => info.isLoader);
  const changes = new Map(Object.entries(scope.settings ?? {}));
  const inScope = components.filter(({ slug }) => scope.only?.includes(slug) ?? true);
  return Promise.all(
    inScope.map(async (component): Promise<ComponentOffer> => {
      const branch = component.settings?.branch.value ?? 'stable';
      if (component.fault) return { component, branch, state: 'failed', failure: component.fault };
      if (!isSound(component)) return { component, branch, state: 'current' };
      const change = changes.get(component.slug);
      const named = scope.only !== undefined && change === undefined;
      return offerOf(game, http, previewed(game, component, change), named, loader).catch((error: unknown) => {
        task.signal?.throwIfAborted();
        return { component, branch, state: 'failed', failure: toFailure(error) };
      });
    }),
  );
}
