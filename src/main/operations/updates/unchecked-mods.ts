import type { UncheckedMod } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import type { Answers } from './ask-sources';
import type { OrdinaryMod } from './ordinary-mods';

/** The mods about which "up to date" cannot be said, each with what would help. */
export function uncheckedMods(
  _game: Game,
  installed: Map<string, OrdinaryMod>,
  { unknown, inDoubt }: Pick<Answers, 'unknown' | 'inDoubt'>,
): UncheckedMod[] {
  const named = (key: string) => ({ key, name: installed.get(key)?.mod.name ?? key });
  return [
    ...[...inDoubt].map(([key, source]) => ({ ...named(key), help: `Asking ${source} failed. Check again later.` })),
    ...unknown.map((key) => ({ ...named(key), help: 'Unknown to every update source. Look on its own page.' })),
  ];
}
