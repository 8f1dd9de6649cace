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
import { LOADER_SLUG, extractedStage1, loaderLayout, modLayout, variantOf } from '../../formats/essential/layout';
import type { Layout, Variant } from '../../formats/essential/layout';
import { fitsInUrl, unfitBranch } from '../../formats/essential/names';
import { FIRST_WITH_PINS, stage1Version } from '../../formats/essential/stage1';
import { withZip } from '../../formats/zip/zip-reader';
import { attempt } from '../../system/files/probe';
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
  /** For the loader: its stage 1 reads neither a pin nor the settings file. */
  ignoresSettings?: boolean;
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
  if (declared.alsoDeclaredIn?.length) {
    const files = [containerFile, ...declared.alsoDeclaredIn];
    const message = `${listOf(files)} each declare ${name}. The game runs them in turn on the same files, so their pins and modes can undo each other at every start. Keep one.`;
    problems.push({ ...warning(declared, 'duplicate-container', message), files });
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

function hasOldStage1(game: Game, { stage1 = Infinity }: Declared, variant: Variant | undefined): boolean {
  if (stage1 >= FIRST_WITH_PINS || !variant) return false;
  const extracted = attempt(() => withZip(join(game.dir, extractedStage1(variant)), stage1Version));
  return (extracted ?? 0) < FIRST_WITH_PINS;
}

export const oldStage1Warning = (what: string): string =>
  `The Essential Loader in this folder is too old for ${what}: its stage 1 is below version ${FIRST_WITH_PINS}, and fetches the latest stage 2 at every start. A mod that carries a newer loader ends that.`;

function describe(game: Game, asDeclared: Declared, layout: Layout): Component {
  const ignoresSettings = hasOldStage1(game, asDeclared, game.platform && variantOf(game.platform));
  const declared = ignoresSettings ? { ...asDeclared, pin: undefined, pinIsIgnored: false } : asDeclared;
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
  if (ignoresSettings && (asDeclared.pin || file.values.branch || (mode.inFile ?? 'automatic') !== 'automatic')) {
    const ignored = asDeclared.pin ? `the pin in ${asDeclared.containerFile}` : 'its own settings';
    problems.push(warning(declared, 'ignored-by-game', oldStage1Warning(ignored)));
  }
  if (!fitsInUrl(branch.value))
    problems.push(warning(declared, 'bad-branch', unfitBranch(declared.name, branch.value)));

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
    ignoresSettings,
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

/** The components that the folder would have with every jar enabled. */
export function componentsIfEnabled(game: Game, jars: ScannedJar[]): Component[] {
  // Essential as a regular mod takes the place of the one that the loader brings in, but only while it is enabled.
  const isEssential = ({ marks }: ScannedJar) => marks.some((found) => found.marks.isEssential);
  return readComponents(
    game,
    jars.map((jar) => (isEssential(jar) ? jar : { ...jar, enabled: true })),
  );
}
