import { failureText } from '../../shared/errors';
import type { GameInfo, ModRow, RelationInfo } from '../../shared/folder';
import { describePlatform } from '../../shared/platform';
import { describeCodeRead, type CodeRead, type Fix, type Health, type Problem } from '../../shared/problem';
import { groupProblems } from '../../shared/problem-groups';
import { MODE_NAMES, type Setting } from '../../shared/settings';
import { countOf, formatBytes, listOf } from '../../shared/wording';
import type { BootPlan } from '../game/folder/class-path';
import { styled, table, type Line, type Piece } from './output';

function titleOf({ name, platform, platformSource }: GameInfo): string {
  return platform ? `${name} (${platformSource === 'mods' ? 'probably ' : ''}${describePlatform(platform)})` : name;
}

function stateOf({ enabled, fault, component }: ModRow): Piece {
  if (!enabled) return styled('dim', 'disabled');
  if (fault) return styled('red', fault.code.replaceAll('-', ' '));
  if (component?.broughtInBy.length) return styled('yellow', `brought in by ${listOf(component.broughtInBy)}`);
  if (component?.pending && component.pending.accepted !== false)
    return styled('green', `${component.pending.version} is waiting`);
  return '';
}

export function listLines(game: GameInfo, mods: ModRow[]): Line[] {
  if (mods.length === 0) return [`${titleOf(game)} has no mods.`];
  const rows = mods.map((mod) => {
    const { mode, branch } = mod.settings ?? {};
    const updates = mode ? `${MODE_NAMES[mode.value]}${branch?.value === 'stable' ? '' : `, ${branch?.value}`}` : '';
    return [mod.name, mod.id === mod.name && !mod.settings ? '' : mod.id, mod.version ?? '', updates, stateOf(mod)];
  });
  const disabled = mods.filter(({ enabled }) => !enabled).length;
  const faults = new Set(mods.flatMap(({ enabled, fault }) => (enabled && fault ? failureText(fault) : [])));
  return [
    ...table([['Name', 'Id', 'Version', 'Updates', ''].map((title) => styled('bold', title)), ...rows]),
    '',
    ...[...faults].map((text) => styled('yellow', text)),
    `${countOf(mods.length, 'mod')} in ${titleOf(game)}${disabled > 0 ? `, ${disabled} disabled` : ''}.`,
  ];
}

/** The command for a fix. A name that a shell could take for more than a name gets none, so pasting is always safe. */
function commandFor(fix: Fix): string | undefined {
  if (fix.action === 'repair-settings') return 'loadstone boot';
  const words =
    'files' in fix ? fix.files.map((file) => file.replace(/^mods\//, '')) : ['id' in fix ? fix.id : fix.key];
  if (!words.every((word) => /^\w[\w.+:@/ ()[\]-]*$/.test(word))) return undefined;
  return `loadstone ${fix.action} ${words.map((word) => (/[ ()[\]]/.test(word) ? `"${word}"` : word)).join(' ')}`;
}

/** Each cause once, with the mods that it affects. */
export function problemLines(problems: Problem[]): Line[] {
  return groupProblems(problems).flatMap(({ severity, message, affected, fix, details }) => {
    const command = fix && commandFor(fix);
    const label = severity === 'error' ? styled('red', 'Error: ') : styled('yellow', 'Warning: ');
    return [
      [label, affected.length > 0 ? `${message} This affects:` : message],
      ...affected.map((who) => `  - ${who}`),
      ...details.map((line) => styled('dim', `  ${line}`)),
      ...(command ? [styled('dim', `  Try: ${command}`)] : []),
    ];
  });
}

function bootLines({ source, modules, ignored, service }: BootPlan): Line[] {
  const rows = modules.map(({ name, packages, jars }) => [
    `  ${name}`,
    countOf(packages.length, 'package'),
    jars.join(', '),
  ]);
  return [
    styled('bold', `Bootstrap layer, from ${source}`),
    ...table(rows),
    ...ignored.map((path) => styled('dim', `  Ignored: ${path}`)),
    ...(service ? [`  The bootstrap service comes from ${service}.`] : []),
    '',
  ];
}

export function healthLines(game: GameInfo, health: Health & { bootstrap?: BootPlan; code?: CodeRead }): Line[] {
  const { launches, loads, problems, notes, bootstrap, code: read } = health;
  const causes = groupProblems(problems);
  const errors = causes.filter(({ severity }) => severity === 'error').length;
  const warnings = causes.length > errors ? ` (${countOf(causes.length - errors, 'warning')})` : '';
  const outlook = problems.some(({ code }) => code === 'gave-up') ? 'may' : 'will';
  const verdict = launches
    ? styled('green', `${titleOf(game)} should launch, with ${countOf(Object.keys(loads).length, 'mod')}${warnings}.`)
    : styled('red', `${titleOf(game)} ${outlook} not launch: ${countOf(errors, 'error')}${warnings}.`);
  return [
    ...(bootstrap ? bootLines(bootstrap) : []),
    ...problemLines(problems),
    ...notes.map((note) => styled('dim', note)),
    ...(read ? [styled('dim', describeCodeRead(read))] : []),
    verdict,
  ];
}

const RELATION_TITLES: Record<RelationInfo['kind'], string> = {
  needs: 'Needs',
  recommends: 'Recommends',
  optional: 'Works with',
  conflicts: 'May misbehave with',
  breaks: 'Does not work with',
};

const withSource = (text: string, { source, origin }: Setting<unknown>) =>
  `${text} (${source === 'default' ? 'the default' : `from ${origin ?? `the ${source}`}`})`;

export function detailLines(mod: ModRow, problems: Problem[]): Line[] {
  const { settings, component } = mod;
  const related = (kind: string) =>
    mod.relations
      .filter((it) => it.kind === kind)
      .map(({ name, versions }) => (versions ? `${name} ${versions}` : name));
  const facts: [string, string | string[] | undefined][] = [
    ['Id', mod.key === mod.id ? mod.id : `${mod.id} (updated as ${mod.key})`],
    ['File', `${mod.file} (${formatBytes(mod.size)}${mod.enabled ? '' : ', disabled'})`],
    ['Authors', mod.authors.join(', ')],
    ['Licence', mod.licence],
    ['Runs on', mod.side === 'both' ? undefined : `the ${mod.side} only`],
    ['Links', [...new Set(Object.values(mod.contact))]],
    ['Updates', settings && withSource(MODE_NAMES[settings.mode.value], settings.mode)],
    ['Branch', settings && withSource(settings.branch.value, settings.branch)],
    ['Skipped', settings?.skipped.join(', ')],
    ['Pinned', component?.pinned],
    ['Brought in by', component?.broughtInBy],
    ...Object.entries(RELATION_TITLES).map(([kind, title]): [string, string[]] => [title, related(kind)]),
    ['Needed by', mod.neededBy.map(({ name }) => name)],
    ['Contains', mod.nested.map(({ name, version, loaded }) => `${name} ${version}${loaded ? '' : ' (not loaded)'}`)],
  ];
  const rows = facts.flatMap(([title, value]) =>
    [value ?? []]
      .flat()
      .filter((text) => text !== '')
      .map((text, i) => [styled('dim', i === 0 ? `  ${title}` : ''), text]),
  );
  return [
    styled('bold', `${mod.name} ${mod.version ?? ''}`),
    ...(mod.description?.split(/\r?\n/) ?? []),
    ...table(rows),
    ...problemLines(problems),
  ];
}
