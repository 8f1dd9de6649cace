import { app } from 'electron';
import { release } from 'node:os';
import type { FolderView, ModRow } from '../../../shared/folder';
import { formatPlatform } from '../../../shared/platform';
import { anonymize } from '../../system/anonymize';
import { recentLog } from './log';

export function describeSystem(): string {
  return `Loadstone ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${release()} ${process.arch}`;
}

function describeMod({ key, version, enabled, settings, fault }: ModRow): string {
  const facts = [!enabled && 'disabled', settings?.mode.value, settings?.branch.value, fault?.code];
  return `  ${key} ${version ?? '(no version)'} (${facts.filter(Boolean).join(', ')})`;
}

/** The instance's name and path are left out: people name instances after themselves and their friends. */
function describeFolder({ game, mods, health }: FolderView): string[] {
  return [
    `Platform: ${game.platform ? `${formatPlatform(game.platform)} (from ${game.platformSource})` : 'unknown'}`,
    `Loader ${game.loaderVersion ?? 'unknown'}, Java ${game.java ?? 'unknown'}, launcher ${game.instance?.launcher ?? 'none'}`,
    `Launches: ${health.launches ? 'yes' : 'no'}`,
    ...health.problems.map(({ severity, code, message }) => `  ${severity} ${code}: ${message}`),
    `Mods: ${mods.length}`,
    ...mods.map(describeMod),
  ];
}

/** What to paste into a bug report. */
export function diagnostics(view: FolderView | undefined): string {
  const text = [describeSystem(), ...(view ? describeFolder(view) : []), '', 'Log:', recentLog(100)].join('\n');
  return anonymize(
    view ? text.replaceAll(view.game.dir, '<game folder>').replaceAll(anonymize(view.game.dir), '<game folder>') : text,
  );
}
