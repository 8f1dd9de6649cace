import type { Task } from '../../../shared/progress';
import type { ReviewScope, UpdatePlan } from '../../../shared/updates';
import type { Folder } from '../../game/folder/read-folder';
import { offerComponents } from '../loader/offers';
import { describeChange, type Candidates } from './candidates';
import { OFF, type PlanMod } from './plan-mod';
import { NO_RELEASES, singleRelease } from './single-release';

const SOURCE = 'Essential';
const GAME_INSTALLS_IT =
  'It is set to Automatic, so the game will fetch it on its next start all the same. To prevent that, skip this version or choose "Ask me".';

/** What the Essential API has for the container mods, in the same terms as the other mods' updates. */
export async function surveyContainers(folder: Folder, scope: ReviewScope, candidates: Candidates, task: Task) {
  const planMods: PlanMod[] = [];
  const failures: UpdatePlan['failures'] = [];
  if (scope.boot || scope.without?.includes('essential')) return { planMods, failures };

  for (const offer of await offerComponents(folder.game, folder.components, scope, task)) {
    const { slug, name, info, settings, containerFile, jarFile } = offer.component;
    const installed = folder.componentJars.get(slug);
    const mod = installed?.mods[0];
    const icon =
      jarFile && installed?.file === jarFile && mod?.icon !== undefined
        ? { file: jarFile, entry: mod.icon }
        : undefined;
    const about = {
      key: slug,
      id: mod?.id ?? slug,
      name: mod?.name ?? name,
      icon,
      source: SOURCE,
      from: info.installed,
      branch: offer.branch,
    };
    const mode = settings?.mode.value;
    if (offer.state === 'failed') failures.push({ source: SOURCE, key: slug, failure: offer.failure });
    if (offer.state === 'off') {
      planMods.push({ about, mode, unasked: true, hold: OFF, releases: NO_RELEASES });
    }
    if (offer.state !== 'offered' && offer.state !== 'skipped') continue;

    const releases = singleRelease(
      { version: offer.to, notes: offer.notes, skipped: offer.state === 'skipped' },
      async () => {
        const path = await candidates.limit(() => offer.download());
        const read = await candidates.read(path, `essential/${name}.jar`);
        // Working these out can fail, as when the mod needs a newer loader. That holds back this mod, not the batch.
        const edits = await offer.edits();
        const change = describeChange(read.jar, installed);
        // The loader's own jar is no mod, and its container is just the first mod that carries it.
        const blame = info.isLoader
          ? { files: [], ids: [], mentions: [] }
          : { ...change, files: [...change.files, containerFile] };
        return { ...read, ...blame, version: offer.to, component: { slug, edits } };
      },
    );
    planMods.push({ about, mode, releases, ifHeld: mode === 'automatic' && jarFile ? GAME_INSTALLS_IT : undefined });
  }
  return { planMods, failures };
}
