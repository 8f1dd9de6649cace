import { posix } from 'node:path';
import { LoadstoneError } from '../../shared/errors';
import { RESOURCE_NAMES, type Resource, type ResourceUpdate } from '../../shared/resources';
import { countOf, listOf } from '../../shared/wording';
import type { Game } from '../game/instances/game';
import { operations } from '../operations/catalogue';
import { canAsk, confirm } from './confirm';
import { styled, table, type Line, type Output } from './output';
import { performOn } from './perform';

export async function listResources(game: Game, output: Output): Promise<void> {
  const resources = await performOn(game, operations.listResources, {}, output);
  const row = ({ kind, name, enabled, fault }: Resource) => [
    styled('bold', name),
    RESOURCE_NAMES[kind],
    fault ? styled('red', fault.message) : enabled ? styled('green', 'on') : 'off',
  ];
  output.result({ resources }, () =>
    resources.length > 0 ? table(resources.map(row)) : ['This folder has no resource packs and no shader packs.'],
  );
}

const updateLines = ({ name, from, to, source, notes, held }: ResourceUpdate): Line[] => [
  [styled('bold', name), ` ${from} -> ${to}  `, styled('dim', source)],
  ...(held
    ? [styled('yellow', `  ${held.reason}`)]
    : notes.flatMap(({ text }) => text.split('\n').map((it) => `    ${it}`))),
];

const isCalled = ({ file, name }: Pick<Resource, 'file' | 'name'>, word: string) =>
  [file, posix.basename(file), name].some((one) => one.toLowerCase() === word.toLowerCase());

export async function reviewResources(
  game: Game,
  words: string[],
  { yes, dryRun }: { yes?: true; dryRun?: true },
  output: Output,
): Promise<void> {
  const all = await performOn(game, operations.listResources, {}, output);
  const { updates: found, failures, unknown } = await performOn(game, operations.checkResources, {}, output);
  const stranger = words.find((word) => ![...all, ...found].some((one) => isCalled(one, word)));
  if (stranger !== undefined) {
    throw new LoadstoneError('usage', `There is no pack called "${stranger}".`, {
      remedy: '"loadstone resources" lists them.',
    });
  }
  const named = [...all, ...found].filter((one) => words.some((word) => isCalled(one, word))).map(({ file }) => file);
  const asked =
    words.length === 0 ? found : found.flatMap((one) => (named.includes(one.file) ? { ...one, held: undefined } : []));
  const updates = asked.filter(({ held }) => !held);

  for (const { source, failure } of failures) output.failure(failure, source);
  if (failures.length > 0) output.status = 1;
  const asks = canAsk() && !yes && !dryRun && updates.length > 0;
  if (!output.json || asks) output.show(asked.flatMap(updateLines));
  const agreed = asks ? await confirm(`Install ${countOf(updates.length, 'pack')}?`) : yes && !dryRun;
  const { entry } =
    agreed && updates.length > 0 ? await performOn(game, operations.updateResources, { shown: updates }, output) : {};

  const outcome = entry
    ? `${entry.title}. To go back, run: loadstone undo`
    : asked.length > 0
      ? `Nothing was changed.${updates.length > 0 && !asks && !dryRun ? ' Add --yes to install.' : ''}`
      : failures.length > 0
        ? 'The check is incomplete.'
        : 'No pack has an update.';
  const names = listOf(unknown.map((file) => posix.basename(file)));
  const held = asked.filter((one) => one.held);
  output.result(
    { applied: entry !== undefined, change: entry?.id ?? null, updated: updates, held, unknown, failures },
    () => [
      outcome,
      ...(unknown.length > 0
        ? [
            styled(
              'dim',
              `${countOf(unknown.length, 'pack')} could not be checked, as no source knows the file: ${names}.`,
            ),
          ]
        : []),
    ],
  );
}
