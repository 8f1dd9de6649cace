import type { Folder } from '../../game/folder/read-folder';
import { requirePlatform } from '../../game/instances/game';
import { runsThroughConnector } from '../../rules/verdict/connector';
import { openSources, type OpenSource } from '../../sources/open-sources';
import type { InstalledMod } from '../../sources/source';

/** The sources, asked about each mod for the loader that runs it: under Sinytra Connector, that is Fabric. */
export function sourcesFor({ game, jars, setup }: Folder, without?: readonly string[]): OpenSource[] {
  const target = { platform: requirePlatform(game), side: game.side, env: game.env };
  const own = openSources(target, without);
  const bridged = new Set(
    jars.flatMap((jar) => (runsThroughConnector(jar, jars, setup.dialect) ? jar.mods[0]?.id : [])),
  );
  if (bridged.size === 0) return own;

  const forFabric = openSources({ ...target, loaders: ['fabric'] }, without);
  return own.map((source, i) => ({
    ...source,
    async check(mods, task) {
      const ask = async (one: OpenSource | undefined, isBridged: boolean) => {
        const some = mods.filter(({ id }: InstalledMod) => bridged.has(id) === isBridged);
        return one && some.length > 0 ? [await one.check(some, task)] : [];
      };
      const answers = (await Promise.all([ask(source, false), ask(forFabric[i], true)])).flat();
      return {
        known: new Map(answers.flatMap(({ known }) => [...known])),
        failures: answers.flatMap(({ failures }) => failures),
      };
    },
  }));
}
