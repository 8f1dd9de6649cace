import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { undo } from '../../operations/history/undo';
import { repairSettings } from '../../operations/settings/change';
import { LANTERN, LANTERN_SETTINGS, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { loadInJava } from '../../testing/java';
import { gameFolder, readText } from '../../testing/scratch';
import { readSettingsFile, withKeys } from './settings-file';

const PLAIN = 'autoUpdate=true\nbranch=bêta\n# café\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

const MISREAD = {
  'UTF-8': PLAIN,
  'a byte-order mark': `\ufeff${PLAIN}`,
  'UTF-16': utf16(`\ufeff${PLAIN}`),
  'UTF-16 without a mark': utf16(PLAIN),
  'big-endian UTF-16': utf16(`\ufeff${PLAIN}`).swap16(),
  'trailing spaces and CRLF': 'autoUpdate=true \r\nbranch=b\\u00eata\t\r\n',
  quotes: 'autoUpdate="true"\nbranch=“bêta”\n',
  yes: 'autoUpdate=yes\nbranch=b\\u00eata',
  'on, with a comment': 'autoUpdate = On # I like it\nbranch=b\\u00eata',
  'keys in another case': 'AUTOUPDATE=true\nBranch=b\\u00eata',
  'a Windows path in another key': 'autoUpdate=true\nbranch=b\\u00eata\nnote=C:\\users',
};

it('reads files as they were meant, and repairs them so that the JDK reads the same', () => {
  const files = Object.values(MISREAD).map((content) => Buffer.from(content));
  const inJava = loadInJava([...files, ...files.map((bytes) => withKeys(bytes, {}))]);
  const known = (entries) => ({ autoUpdate: entries?.get('autoUpdate'), branch: entries?.get('branch') });
  const meant = { autoUpdate: 'true', branch: 'bêta' };
  Object.keys(MISREAD).forEach((name, i) => {
    expect(known(inJava[i]), name).not.toEqual(meant);
    expect(known(inJava[files.length + i]), name).toEqual(meant);
    expect(readSettingsFile(files[i]), name).toMatchObject({
      values: meant,
      unclear: [],
      misread: expect.toSatisfy((it) => it.length > 0),
    });
  });
});

it.each([
  ['a legacy code page', Buffer.from(PLAIN, 'latin1')],
  ['a comment in UTF-8', '# café\nautoUpdate=TRUE\n'],
  ['CRLF', 'autoUpdate : With-Prompt\r\n'],
  ['a word that means off to the game as well', 'autoUpdate=no'],
])('leaves alone %s, which the game reads rightly', (_, content) => {
  const bytes = Buffer.from(content);
  expect([readSettingsFile(bytes).misread, withKeys(bytes, {})]).toEqual([[], bytes]);
});

it.each([
  ['# a\nautoUpdate=maybe', 'false', /^Line 2 sets autoUpdate to "maybe", which counts as Off/],
  ['autoUpdate=', 'false', /^Line 1 /],
  ['autoUpdate=false\n\nAutoUpdate=true', 'false', /^Lines 1 and 3 .* line 1 counts/],
  ['autoUpdate=false\nautoUpdate=true', 'true', /^Lines 1 and 2 .* line 2 counts/],
])('follows the game, and names the line, where %j is ambiguous', (text, autoUpdate, message) => {
  expect(readSettingsFile(Buffer.from(text))).toMatchObject({
    values: { autoUpdate },
    misread: [],
    unclear: [expect.stringMatching(message)],
  });
  expect(readSettingsFile(withKeys(Buffer.from(text), { autoUpdate: 'with-prompt' })).unclear).toEqual([]);
});

it('can set a key in any bytes at all, and has nothing left to repair afterwards', () => {
  const pieces = fc.constantFrom(
    ...['autoUpdate', 'BRANCH', 'branch', '=', ' ', '"', 'yes', '\\', '\\u', '\n', '\r', '#', 'é', '\ufeff', '\0'],
  );
  const texts = fc.array(pieces, { maxLength: 20, size: 'max' }).map((list) => list.join(''));
  const files = fc.oneof(
    texts.map((text) => Buffer.from(text)),
    texts.map((text) => utf16(`\ufeff${text}`)),
    fc.uint8Array().map((it) => Buffer.from(it)),
  );
  fc.assert(
    fc.property(files, (bytes) => {
      expect(readSettingsFile(withKeys(bytes, { branch: 'beta' }))).toMatchObject({
        values: { branch: 'beta' },
        misread: [],
      });
    }),
    { numRuns: 3000 },
  );
});

it('is repaired on boot, with the original kept in history', async () => {
  const original = utf16('\ufeff# mine\r\nautoUpdate=off\r\n');
  const api = await essentialApi();
  const dir = gameFolder({ 'mods/a.jar': container(LANTERN, { pin: '1.0.0' }), [LANTERN_SETTINGS]: original });
  const { warnings } = await bootIn(dir);
  expect([warnings, api.seen]).toEqual([[expect.stringMatching(/saved as UTF-16\. It is repaired now/)], []]);
  expect(readText(dir, LANTERN_SETTINGS)).toBe('# mine\r\nautoUpdate=off\r\n');
  await undo(await fabricGame(dir), 1);
  expect(readFileSync(join(dir, LANTERN_SETTINGS))).toEqual(original);
});

it('is a problem with a one-click fix', async () => {
  const game = await fabricGame(
    gameFolder({ 'mods/a.jar': container(LANTERN), [LANTERN_SETTINGS]: 'autoUpdate=yes\n' }),
  );
  const problems = async () => (await readFolderView(game)).health.problems;
  expect(await problems()).toMatchObject([
    { code: 'settings-misread', fix: { action: 'repair-settings', key: LANTERN } },
  ]);
  await repairSettings(game, LANTERN);
  expect([await problems(), readText(game.dir, LANTERN_SETTINGS)]).toEqual([[], 'autoUpdate=true\n']);
});
