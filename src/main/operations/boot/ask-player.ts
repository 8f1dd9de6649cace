// The one prompt about updates. With --ask-now it does not wait for the downloads, but fills in as they arrive.
import { setTimeout as sleep } from 'node:timers/promises';
import type { PromptRequest, Reply } from '../../../shared/prompt';
import { readIcon } from '../../game/folder/icons';
import type { Game } from '../../game/instances/game';
import type { ComponentRun } from '../loader/run';
import type { BootOptions } from './options';
import type { OrdinaryMods } from './ordinary-mods';
import { requestFor, type IconReader } from './prompt-request';
import { componentItems } from './vet';

/** Updates may all turn out to be held back, so a window is worth opening early only while the network is at work. */
const PATIENCE_MS = { downloading: 100, vetting: 1500, automatic: 3000 };

function iconReader(game: Game): IconReader {
  const icons = new Map<string, string | undefined>();
  return (icon) => {
    if (!icons.has(icon.file)) icons.set(icon.file, readIcon(game, icon));
    return icons.get(icon.file);
  };
}

function patienceWith({ items, automatic = [] }: PromptRequest, isDownloading: boolean): number {
  if (items.length > 0) return isDownloading ? PATIENCE_MS.downloading : PATIENCE_MS.vetting;
  return automatic.length > 0 ? PATIENCE_MS.automatic : Infinity;
}

/** Asks about the `open` ones of `runs`, and about the ordinary mods. Gives no replies where there is nothing to ask. */
export async function askPlayer(
  game: Game,
  { ask, askNow }: BootOptions,
  { runs, open }: { runs: ComponentRun[]; open: ComponentRun[] },
  ordinary?: OrdinaryMods,
): Promise<Record<string, Reply> | undefined> {
  let listener: ((request: PromptRequest | undefined) => void) | undefined;
  let isSettled = false;
  const iconOf = iconReader(game);
  const containers = componentItems(game, runs, open, changed);

  function request(): PromptRequest {
    const mods = ordinary?.plan && requestFor(ordinary.plan, iconOf);
    const items = [...containers.items(), ...(mods?.items ?? [])].sort((a, b) => a.name.localeCompare(b.name));
    const checking = isSettled ? undefined : (mods?.checking ?? { done: 0, total: 0 });
    return { ...mods, title: game.name, items, checking };
  }

  function changed(): void {
    const next = listener && request();
    listener?.(next?.checking || next?.items.length ? next : undefined);
  }

  if (ordinary) ordinary.onChange = changed;
  const settled = Promise.all([containers.settled, ordinary?.settled]).then(() => {
    isSettled = true;
    changed();
  });
  if (!askNow) await settled;
  for (let since = performance.now(); !isSettled; await Promise.race([settled, sleep(50, null, { ref: false })])) {
    const isDownloading = ordinary?.plan?.pending?.some(({ state }) => state === 'downloading') ?? false;
    const patience = patienceWith(request(), isDownloading);
    if (patience === Infinity) since = performance.now();
    if (performance.now() - since >= patience) break;
  }

  const first = request();
  if (first.items.length === 0 && !first.checking) return undefined;
  try {
    return await ask(first, (given) => {
      listener = given;
      changed();
    });
  } finally {
    listener = undefined;
  }
}
