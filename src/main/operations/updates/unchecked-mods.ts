import type { UncheckedMod } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import type { Answers } from './ask-sources';
import type { OrdinaryMod } from './ordinary-mods';

/** The mods about which "up to date" cannot be said, each with what would help. */
export async function uncheckedMods(
  game: Game,
  { asked, unknown, inDoubt }: Pick<Answers, 'unknown' | 'inDoubt'> & { asked: { one: OrdinaryMod; sha1: string }[] },
): Promise<UncheckedMod[]> {
  const helpWith = unknown.length > 0 ? (await import('../sources/help')).helpFor(game) : undefined;
  return asked.flatMap(({ one: { key, mod, jar }, sha1 }): UncheckedMod[] => {
    const failed = inDoubt.get(key);
    if (failed) return [{ key, name: mod.name, help: `Asking ${failed} failed. Check again later.` }];
    return helpWith && unknown.includes(key)
      ? [{ key, name: mod.name, ...helpWith({ mod, file: jar.file, sha1 }) }]
      : [];
  });
}
