import { join, posix } from 'node:path';
import { failureText, toFailure } from '../../../shared/errors';
import type { ComponentInfo, ModRow } from '../../../shared/folder';
import type { Problem } from '../../../shared/problem';
import { listOf } from '../../../shared/wording';
import { readIfThere } from '../../system/files/read';
import type { ScannedJar } from '../folder/scan';
import type { Game } from '../instances/game';
import { discover, type Declared } from './discover';
import { effectiveSettings, type SettingsSource } from './effective-settings';
import { readInstalled, type Installed } from './installed';
import { LOADER_SLUG, loaderLayout, modLayout, variantOf, type Layout } from '../../formats/essential/layout';
import { DOCUMENTED_LOADER_PIN_FILE, LOADER_PIN_FILE } from '../../formats/essential/marks';
import { readSettingsFile, type SettingsFile, type SettingsValues } from '../../formats/essential/settings-file';

/** Something that the Essential Loader keeps up to date: its own stage 2, or a container mod. */
export interface Component extends Declared {
  info: ComponentInfo;
  /** The jar that the game would load. */
  jarFile?: string;
  /** Absent for a component with a `fault`. */
  settings: ModRow['settings'];
  problems: Problem[];
  layout: Layout;
  installed: Installed;
  /** What the settings file says. */
  values: SettingsValues;
  needsRepair: boolean;
}

/** A component that can be worked on. */
export type Sound = Component & { settings: NonNullable<ModRow['settings']>; layout: Required<Layout> };

export const isSound = (component: Component): component is Sound =>
  component.settings !== undefined && component.layout.build !== undefined && !component.suspendedBy;

const NOTHING: Installed = { stale: [], lookalikes: [] };

function warning({ slug, containerFile }: Declared, code: string, message: string): Problem {
  return { severity: 'warning', code, mod: slug, other: null, message, files: [containerFile] };
}

function problemsOf(declared: Declared, path: string, file: SettingsFile, installed: Installed): Problem[] {
  const { name, slug, containerFile, suspendedBy } = declared;
  const problems = file.unclear.map((text) => warning(declared, 'settings-unclear', `${name}, in ${path}: ${text}`));
  const add = (code: string, message: string, fix?: Problem['fix']) =>
    problems.push({ ...warning(declared, code, message), fix });
  if (file.misread.length > 0) {
    const message = `The game misreads the settings of ${name} in ${path}: ${listOf(file.misread)}.`;
    add('settings-misread', message, { action: 'repair-settings', key: slug, label: 'Repair the file' });
  }
  if (declared.pinIsIgnored) {
    const message = `${containerFile} pins the loader in ${DOCUMENTED_LOADER_PIN_FILE}, which the game ignores.`;
    add('ignored-by-game', `${message} Its author should use ${LOADER_PIN_FILE}.`);
  }
  if (suspendedBy) {
    const message = `${name} is not updated while Essential is installed as a regular mod (${suspendedBy}).`;
    add('updates-suspended', message);
  }
  if (installed.lookalikes.length > 0) {
    const message = `The game may load ${listOf(installed.lookalikes, 'or')} as ${name}, though it is for another Minecraft version.`;
    add('other-platform-jar', `${message} Give each version its own game folder.`);
  }
  return problems;
}

function describe(game: Game, declared: Declared, layout: Layout): Component {
  const { slug, pin, broughtInBy } = declared;
  const isLoader = slug === LOADER_SLUG;
  const file = readSettingsFile(readIfThere(join(game.dir, layout.settingsFile)));
  const installed = layout.build ? readInstalled(game.dir, slug, layout.dir, layout.build) : NOTHING;
  const problems = problemsOf(declared, layout.settingsFile, file, installed);

  const sources: SettingsSource[] = [{ path: layout.settingsFile, values: file.values }];
  const documented = `${layout.dir}/config.properties`;
  if (isLoader)
    sources.push({ path: documented, values: readSettingsFile(readIfThere(join(game.dir, documented))).values });
  const { mode, branch } = effectiveSettings(game, declared, sources);
  if (mode.origin === documented || branch.origin === documented) {
    const message = `The game ignores ${documented}. Move its settings to ${posix.basename(layout.settingsFile)}.`;
    problems.push(warning(declared, 'ignored-by-game', message));
  }

  const { pendingUpdateVersion: version, pendingUpdateResolution: resolution } = file.values;
  const pending =
    version === undefined ? undefined : { version, accepted: resolution ? resolution === 'true' : undefined };
  return {
    ...declared,
    info: { slug, isLoader, installed: installed.current?.version, pinned: pin?.version, broughtInBy, pending },
    jarFile: installed.current?.file,
    settings: {
      mode,
      branch,
      file: layout.settingsFile,
      skipped: pending?.accepted === false ? [pending.version] : [],
    },
    problems,
    layout,
    installed,
    values: file.values,
    needsRepair: file.misread.length > 0,
  };
}

function unusable(declared: Declared, fault: NonNullable<Declared['fault']>): Component {
  const { slug, broughtInBy } = declared;
  return {
    ...declared,
    fault,
    info: { slug, isLoader: false, broughtInBy },
    settings: undefined,
    problems: [warning(declared, fault.code, failureText(fault))],
    layout: { dir: '', settingsFile: '' },
    installed: NOTHING,
    values: {},
    needsRepair: false,
  };
}

/** Every component of a folder as it stands. One that cannot be read has a `fault`, and hides no other. */
export function readComponents(game: Game, jars: ScannedJar[]): Component[] {
  const { platform } = game;
  const variant = platform && variantOf(platform);
  if (platform && !variant) return [];
  return discover(jars, variant).flatMap((declared) => {
    if (declared.fault) return unusable(declared, declared.fault);
    const layout =
      declared.slug === LOADER_SLUG ? platform && loaderLayout(platform) : modLayout(declared.slug, platform);
    try {
      return layout ? describe(game, declared, layout) : [];
    } catch (error) {
      return unusable(declared, toFailure(error));
    }
  });
}
