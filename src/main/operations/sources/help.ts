// What would let Loadstone check a mod that no source knows. It takes no request, and no key.
import type { SourceHelp } from '../../../shared/updates';
import { curseforgeRecords } from '../../game/instances/curseforge-records';
import type { Game } from '../../game/instances/game';
import type { Mod } from '../../formats/metadata/mod';
import { suggestedRepository } from '../../sources/github/repositories';
import { isSourceEnabled, listSources } from '../../sources/preferences';
import { webAddress } from '../../sources/web-address';

export interface UnknownMod {
  mod: Pick<Mod, 'id' | 'contact'>;
  /** In the game folder. */
  file: string;
  /** With it, a launcher's record of an earlier file with the same name is not believed. */
  sha1?: string;
}

/** Reads the launcher's lists once, and gives the function for each mod. Mods in the same plight get the same sentence. */
export function helpFor(game: Game): (unknown: UnknownMod) => SourceHelp {
  const records = curseforgeRecords(game);
  const sources = listSources(game.env);
  const { key, enabled } = sources.find(({ id }) => id === 'curseforge') ?? {};
  const lacksKey = !enabled && isSourceEnabled('curseforge');
  const giveKey =
    key === 'sealed'
      ? 'Only the window can open your CurseForge key: check there, or run "loadstone sources key".'
      : 'A CurseForge key would let Loadstone check: enter one under Update sources, or run "loadstone sources key".';

  return ({ mod: { id, contact }, file, sha1 }) => {
    const links = [contact.homepage, ...Object.values(contact)].flatMap((link) => webAddress(link) ?? []);
    const record = records.get(file.replace(/\.disabled$/, ''));
    const isRecorded = record && (!sha1 || (record.sha1 ?? sha1) === sha1);
    const page = isRecorded ? record.page : links.find((link) => /(^|\.)curseforge\.com$/.test(new URL(link).hostname));
    const url = page ?? links[0];
    const repository = suggestedRepository(contact);

    if (sources.some((source) => source.github?.mod === id && !source.enabled)) {
      return { help: 'Its GitHub source is off. Turn it on under Update sources.', url, action: { kind: 'sources' } };
    }
    if (page && lacksKey) return { help: `From CurseForge. ${giveKey}`, url, action: { kind: 'curseforge-key' } };
    if (page && !enabled)
      return {
        help: 'From CurseForge, which is off. Turn it on under Update sources.',
        url,
        action: { kind: 'sources' },
      };
    if (!isSourceEnabled('modrinth'))
      return { help: 'Modrinth is off. Turn it on under Update sources.', url, action: { kind: 'sources' } };
    if (repository && !sources.some(({ github }) => github?.mod === id)) {
      // The id comes from a jar, and this line may be pasted into a shell.
      const command = /^\w[\w.-]*$/.test(id) ? `: loadstone sources add github ${repository} --mod ${id}` : '.';
      const help = `Its jar names a GitHub repository, whose releases Loadstone can follow${command}`;
      return {
        help,
        url: `https://github.com/${repository}/releases`,
        action: { kind: 'github', repository, mod: id },
      };
    }
    if (lacksKey)
      return {
        help: `Not on Modrinth, but perhaps on CurseForge. ${giveKey}`,
        url,
        action: { kind: 'curseforge-key' },
      };
    return { help: 'Unknown to every update source. Look on its own page.', url };
  };
}
