// These files are as released versions wrote them. They must open in every later one, so they are never edited.
import { expect, it } from 'vitest';
import { recover } from '../../game/transaction/recover';
import { readModSettings } from '../../game/settings/mod-settings';
import { fabricGame } from '../../testing/essential';
import { fingerprint, gameFolder } from '../../testing/scratch';
import { readHistory } from '../../game/history/history';
import { undo } from './undo';

const OLD = 'c00dbbc9dadfbe1e232e93a729dd4752fade0abf';
const NEW = 'c2a6b03f190dfb2b4aa91f8af8d477a9bc3401dc';
const ENTRY_V1 = `{"version":1,"id":1,"time":"2026-12-21T12:00:00.000Z","kind":"update","title":"Updated Glow",
  "items":[{"key":"glow","name":"Glow","action":"update","from":"1","to":"2"}],
  "files":[{"path":"mods/glow-1.jar","before":"${OLD}","after":null},{"path":"mods/glow-2.jar","before":null,"after":"${NEW}"}]}`;
const JOURNAL_V1 = `{"version":1,"token":"0a1b2c3d","entry":1,"folders":[],
  "steps":[{"path":"mods/glow-1.jar","before":"${OLD}","after":null},{"path":"mods/glow-2.jar","before":null,"after":"${NEW}"}]}`;
const SETTINGS_V1 = `{"version":1,"mods":{"glow":{"autoUpdate":"automatic","branch":"beta","skip":["0.9"]}},"presets":{"release":{"glow":{}}}}`;

it('undoes a change from version 1 of the history, and adds to version 1 of the settings', async () => {
  const records = { '.loadstone/history/000001.json': ENTRY_V1, [`.loadstone/store/${OLD}`]: 'old' };
  const game = await fabricGame(gameFolder({ ...records, 'mods/glow-2.jar': 'new', 'loadstone.json': SETTINGS_V1 }));
  await undo(game);
  const { of, presets } = readModSettings(game);
  expect(fingerprint(game.dir)).toEqual({ 'loadstone.json': expect.any(String), 'mods/glow-1.jar': OLD });
  expect([of('glow'), presets]).toMatchObject([
    { mode: { value: 'automatic' }, branch: { value: 'beta' }, skipped: ['0.9', '2'] },
    ['release'],
  ]);
});

it('rolls back from version 1 of the journal', async () => {
  const dir = gameFolder({
    '.loadstone/journal/swapping.json': JOURNAL_V1,
    'mods/.loadstone-0a1b2c3d-0.old': 'old',
    'mods/glow-2.jar': 'new',
  });
  expect([await recover({ dir }), fingerprint(dir)]).toEqual(['rolled-back', { 'mods/glow-1.jar': OLD }]);
});

it('passes over a damaged entry, and refuses one from a later version', () => {
  const withSecond = (text) => ({
    dir: gameFolder({ '.loadstone/history/000001.json': ENTRY_V1, '.loadstone/history/000002.json': text }),
  });
  expect(readHistory(withSecond('{"vers'))).toMatchObject([{ id: 1 }]);
  expect(() => readHistory(withSecond('{"version":2}'))).toThrow(/newer Loadstone/);
});
