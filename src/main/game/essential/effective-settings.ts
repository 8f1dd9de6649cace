// Which of the many places that can name a mode or a branch has the last word.
import type { Mode, Setting } from '../../../shared/settings';
import type { Game } from '../instances/game';
import type { Declared } from './discover';
import { LOADER_SLUG, safeSlugOf } from '../../formats/essential/layout';
import { modeInGame, type SettingsValues } from '../../formats/essential/settings-file';

export interface SettingsSource {
  path: string;
  values: SettingsValues;
}

interface Candidate {
  source: Setting<string>['source'];
  origin?: string;
  value: string | undefined;
}

function strongest<Value>(candidates: Candidate[], fallback: Value, read: (text: string) => Value): Setting<Value> {
  const file = candidates.findIndex(({ source }) => source === 'file');
  const index = candidates.findIndex(({ value }) => value !== undefined);
  const [winner, inFile] = [candidates[index], candidates[file]?.value];
  return {
    value: winner?.value === undefined ? fallback : read(winner.value),
    source: winner?.source ?? 'default',
    origin: winner?.origin,
    outranksFile: index >= 0 && index < file,
    inFile: inFile === undefined ? undefined : read(inFile),
  };
}

/** `files` are the settings file and, for the loader, the one that the published docs name. */
export function effectiveSettings(
  { properties, env }: Pick<Game, 'properties' | 'env'>,
  declared: Declared,
  files: SettingsSource[],
): { mode: Setting<Mode>; branch: Setting<string> } {
  const property = (name: string): Candidate => ({ source: 'property', origin: `-D${name}`, value: properties[name] });
  const variable = (name: string): Candidate => ({ source: 'variable', origin: name, value: env[name] || undefined });
  const inFiles = (key: keyof SettingsValues) =>
    files.map(({ path, values }): Candidate => ({ source: 'file', origin: path, value: values[key] }));
  const slug = safeSlugOf(declared.slug);
  const isLoader = declared.slug === LOADER_SLUG;

  const modes = isLoader
    ? [...inFiles('autoUpdate'), property('essential.autoUpdate')]
    : [property(`${slug}.autoUpdate`), ...inFiles('autoUpdate')];
  const branches: Candidate[] = isLoader
    ? [...inFiles('branch'), property('essential.stage2.branch'), variable('ESSENTIAL_STAGE2_BRANCH')]
    : [
        property(`${slug}.branch`),
        variable(`${slug.toUpperCase()}_BRANCH`),
        ...inFiles('branch'),
        { source: 'branch-file', origin: declared.branchFile?.file, value: declared.branchFile?.branch },
        { source: 'container', origin: declared.containerFile, value: declared.branch },
      ];
  return {
    mode: strongest<Mode>(modes, declared.pin ? 'ask' : 'automatic', modeInGame),
    branch: strongest(branches, 'stable', (name) => name),
  };
}
