import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { quoteForShell } from '../../system/runtime/shell-words';
import { homeWith, prismInstance, savedForms } from '../../testing/launchers';
import { IniFile } from './ini';
import { setUndoably } from './ini-undo';
import { launchCommand } from './launch-command';
import { openGame } from './open-game';
import { preLaunchStatus, setPreLaunch } from './pre-launch';

const SELF = ['C:\\Users\\Zoë #1\\Loadstone.exe'];
const QT = '[General]\nConfigVersion=1.2\nname=Café\nPreLaunchCommand=old\nOverrideCommands=false\n\n[UI]\nname=x\n';
const PLAIN = 'InstanceType=OneSix\nname=Café\n';

async function setUp(settings, shared = '', root = 'Prism') {
  const files = { [`${root}/prismlauncher.cfg`]: shared, ...prismInstance(`${root}/instances/a`, settings) };
  const { home, env } = homeWith(files);
  const path = join(home, root, 'instances/a/instance.cfg');
  const game = await openGame({ gameDir: join(path, '..'), env });
  const edit = (change) => {
    const file = new IniFile(readFileSync(path));
    change(file);
    writeFileSync(path, file.toBytes());
  };
  return { game, path, edit, read: () => new IniFile(readFileSync(path)) };
}

describe('the pre-launch switch', () => {
  it('quotes for Qt', async () => {
    const { game, path } = await setUp(QT);
    await setPreLaunch(game, true, SELF);
    expect(readFileSync(path, 'utf8')).toContain(String.raw` \"C:\\Users\\Zo\xeb #1\\Loadstone.exe\" boot --ask-now`);
  });

  it('quotes for MultiMC', async () => {
    const { game, path } = await setUp(PLAIN);
    await setPreLaunch(game, true, SELF);
    expect(readFileSync(path, 'utf8')).toContain(String.raw` "C:\\Users\\Zoë \#1\\Loadstone.exe" boot --ask-now`);
  });

  const files = [QT, PLAIN].flatMap((text) => Object.entries(savedForms(text)));
  it.each(files)('goes on and off without a trace in a file saved with %s', async (_, bytes) => {
    const { game, path } = await setUp(bytes);
    expect(game.name).toBe('Café');
    expect(await setPreLaunch(game, true, SELF)).toMatchObject({ on: true, stale: false, ownCommand: undefined });
    expect((await setPreLaunch(game, false, SELF)).on).toBe(false);
    expect(readFileSync(path)).toEqual(bytes);
  });

  it("keeps the launcher's own three commands, which the override would hide", async () => {
    const shared = 'WrapperCommand=gamemoderun\nPostExitCommand=backup $INST_DIR\nPreLaunchCommand=sync "a b"\n';
    const { game, read } = await setUp(QT, shared);
    expect((await setPreLaunch(game, true, ['/bin/ls'])).ownCommand).toBe('sync "a b"');
    expect(['WrapperCommand', 'PostExitCommand', 'PreLaunchCommand'].map((key) => read().get(key))).toEqual([
      'gamemoderun',
      'backup $INST_DIR',
      expect.stringMatching(/ \/bin\/ls pre-launch run -- sync "a b"$/),
    ]);
  });

  it("runs the launcher's command where an overriding instance has none, and leaves the other two to it", async () => {
    const text = `${PLAIN}OverrideCommands=true\n`;
    const { game, read, path } = await setUp(text, 'WrapperCommand=gamemoderun\nPreLaunchCommand=sync\n');
    expect(await setPreLaunch(game, true, SELF)).toMatchObject({ on: true, ownCommand: 'sync' });
    expect(['WrapperCommand', 'PostExitCommand'].map((key) => read().get(key))).toEqual([undefined, undefined]);
    await setPreLaunch(game, false, SELF);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it("takes an empty command for the instance's own, and reads the keys' old names", async () => {
    const emptied = await setUp('OverrideCommands=true\nPreLaunchCommand=\n', 'PreLaunchCommand=sync\n');
    expect(preLaunchStatus(emptied.game, SELF).ownCommand).toBeUndefined();
    const old = await setUp('OverrideLaunchCmd=true\nPreLaunchCmd=backup\n', 'PreLaunchCommand=sync\n');
    expect(preLaunchStatus(old.game, SELF).ownCommand).toBe('backup');
  });

  it("does not revive a wrapper that the instance's settings had switched off", async () => {
    const { game, read } = await setUp('OverrideCommands=false\nWrapperCommand=mangohud\n');
    await setPreLaunch(game, true, SELF);
    expect(read().get('WrapperCommand')).toBe('');
  });

  describe.each([undefined, 'sync "a b"'])('as version 0.1 left it, with the own command %s', (own) => {
    const before = `${PLAIN}OverrideCommands=true\nPreLaunchCommand=${own ?? ''}\n`;
    async function leftByRelease() {
      const instance = await setUp(before);
      const commands = { WrapperCommand: '', PostExitCommand: '', OverrideCommands: 'true' };
      instance.edit((file) => setUndoably(file, { ...commands, PreLaunchCommand: launchCommand(SELF, own) }));
      return instance;
    }

    it('is recognised, and goes off without a trace', async () => {
      const { game, path } = await leftByRelease();
      const { warnings, ...status } = preLaunchStatus(game, SELF);
      expect(status).toMatchObject({ on: true, stale: false, ownCommand: own });
      expect(warnings.join()).toContain('off and on once');
      await setPreLaunch(game, false, SELF);
      expect(readFileSync(path, 'utf8')).toBe(before);
    });

    it('gets its guard when switched on again', async () => {
      const { game, path, read } = await leftByRelease();
      const { line, warnings } = await setPreLaunch(game, true, SELF);
      expect(read().get('PreLaunchCommand')).toBe(line);
      expect(warnings.join()).not.toContain('will not launch');
      await setPreLaunch(game, false, SELF);
      expect(readFileSync(path, 'utf8')).toBe(before);
    });
  });

  it('keeps what the user changed while it was on', async () => {
    const { game, read, edit } = await setUp(`${PLAIN}OverrideCommands=true\nPreLaunchCommand=sync\n`);
    await setPreLaunch(game, true, SELF);
    edit((file) => file.set('WrapperCommand', 'mangohud'));
    await setPreLaunch(game, false, SELF);
    const keys = ['OverrideCommands', 'WrapperCommand', 'PreLaunchCommand', 'LoadstoneUndo'];
    expect(keys.map((key) => read().get(key))).toEqual(['true', 'mangohud', 'sync', undefined]);
  });

  it('restores a command after Prism converted the file', async () => {
    const { game, read, path } = await setUp('OverrideCommands=true\nPreLaunchCommand=run "a;b" \\#1\n');
    await setPreLaunch(game, true, SELF);
    const converted = new IniFile(Buffer.from('[General]\nConfigVersion=1.2\n'));
    for (const key of ['OverrideCommands', 'PreLaunchCommand', 'LoadstoneUndo']) converted.set(key, read().get(key));
    writeFileSync(path, converted.toBytes());
    await setPreLaunch(game, false, SELF);
    expect(read().line('PreLaunchCommand')).toBe(String.raw`PreLaunchCommand="run \"a;b\" #1"`);
  });

  it('repairs the line of a Loadstone that moved, and still leaves no trace', async () => {
    const { game, path } = await setUp(QT);
    await setPreLaunch(game, true, ['/old/place']);
    expect(preLaunchStatus(game, SELF)).toMatchObject({ on: true, stale: true });
    expect(await setPreLaunch(game, true, SELF)).toMatchObject({ stale: false, ownCommand: undefined });
    await setPreLaunch(game, false, SELF);
    expect(readFileSync(path, 'utf8')).toBe(QT);
  });

  it.each([
    ['the instance', 'OverrideCommands=true\nPreLaunchCommand=loadstone boot\n', ''],
    ['the whole launcher', PLAIN, 'PreLaunchCommand=loadstone boot\n'],
  ])('takes out a line that was pasted for %s', async (_, own, shared) => {
    const { game, read } = await setUp(own, shared);
    expect(preLaunchStatus(game, SELF).on).toBe(true);
    expect((await setPreLaunch(game, false, SELF)).on).toBe(false);
    expect(read().get('PreLaunchCommand')).toBe('');
  });

  it.each(['sh -c "backup && loadstone boot --ask-now"', 'cmd /c backup & loadstone boot', 'emulator boot'])(
    "takes %s for the user's own command",
    async (line) => {
      const { game } = await setUp(`OverrideCommands=true\nPreLaunchCommand=${line}\n`);
      expect(preLaunchStatus(game, SELF)).toMatchObject({ on: false, ownCommand: line });
    },
  );

  it('refuses a record from a newer Loadstone', async () => {
    const { game } = await setUp(`LoadstoneUndo=${Buffer.from('{"version":2}').toString('base64url')}\n`);
    await expect(setPreLaunch(game, true, SELF)).rejects.toMatchObject({ code: 'newer-format' });
  });

  it.runIf(process.platform === 'linux')(
    'leaves a Flatpak alone, where the command would stop the game from launching',
    async () => {
      const { game, path } = await setUp(QT, '', '.var/app/org.prismlauncher.PrismLauncher/data/PrismLauncher');
      expect(preLaunchStatus(game, SELF)).toMatchObject({
        switchable: false,
        line: expect.stringMatching(/^flatpak-spawn/),
      });
      await expect(setPreLaunch(game, true, SELF)).rejects.toMatchObject({ code: 'not-switchable' });
      expect(readFileSync(path, 'utf8')).toBe(QT);
    },
  );

  it("keeps the folder's name out of a hook, which ATLauncher passes to a shell", async () => {
    const { home, env } = homeWith({ 'My $Pack/instance.json': '{"id":"1.20.1","launcher":{"name":"My Pack"}}' });
    const game = await openGame({ gameDir: join(home, 'My $Pack'), env });
    const program = process.platform === 'win32' ? '"/$my apps/loadstone"' : "'/$my apps/loadstone'";
    expect(preLaunchStatus(game, ['/$my apps/loadstone']).line.split(program).at(-1)).toBe(
      ' boot --ask-now --game-dir .',
    );
  });

  it('names the folder in a line that the user runs themselves', async () => {
    const { home, env } = homeWith({ 'pack/minecraftinstance.json': '{}' });
    const game = await openGame({ gameDir: join(home, 'pack'), env });
    expect(preLaunchStatus(game, ['loadstone']).line).toContain(game.dir);
  });
});

describe('quoting', () => {
  it('never gives Prism a line from which it would strip the outer quotes', () => {
    expect(launchCommand(['/my apps/loadstone'], 'run --to="a b"')).toBe(
      '/"my apps/loadstone" pre-launch run -- run --to="a b"',
    );
  });

  it.runIf(process.platform !== 'win32')('keeps a folder name as text in a shell', () => {
    const name = `it's "$HOME" \`id\``;
    expect(execSync(quoteForShell(['printf', '%s', name])).toString()).toBe(name);
  });

  it.each([
    [String.raw`D:/a, "E:/b, c", C:\\Zo\xeb ; note`, ['D:/a', 'E:/b, c', 'C:\\Zoë']],
    ['@Invalid()', []],
  ])('reads the list %s', (raw, items) => {
    expect(new IniFile(Buffer.from(`ConfigVersion=1.2\nDirs=${raw}\n`)).list('Dirs')).toEqual(items);
  });

  it.each([QT, PLAIN])('reads back any value that it wrote', (text) => {
    const value = fc.string({ unit: fc.constantFrom(...'ab1F é😀"\\#;,=@\n\t$') }).map((it) => it.trim());
    fc.assert(
      fc.property(value, (it) => {
        const file = new IniFile(Buffer.from(text));
        file.set('Key', it);
        expect(new IniFile(file.toBytes()).get('Key')).toBe(it);
      }),
      { numRuns: 500 },
    );
  });
});
