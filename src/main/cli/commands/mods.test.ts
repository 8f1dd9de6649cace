import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { fabricJar } from '../../testing/jars';
import { fingerprint, gameFolder } from '../../testing/scratch';

const MODS = {
  'mods/iris-1.jar': fabricJar('iris', '1', {
    name: 'Iris Shaders',
    depends: { sodium: '*' },
    recommends: { zoom: '*' },
  }),
  'mods/sodium-2.jar': fabricJar('sodium', '2', { name: 'Sodium', description: 'Fast\x1b[2J' }),
};

function gameWith(files = {}) {
  const dir = gameFolder({ ...MODS, ...files });
  return { dir, run: (...args) => loadstone([...args, '--game-dir', dir, '--platform', 'fabric_1.20.1']) };
}

it('lists mods, and shows one by its name without passing on escape codes', async () => {
  const { run } = gameWith();
  expect((await run('list', '--json')).json.mods[1]).toMatchObject({
    id: 'sodium',
    version: '2',
    name: 'Sodium',
    file: 'mods/sodium-2.jar',
    enabled: true,
  });
  const { stdout } = await run('show', 'SODIUM');
  expect(stdout).toMatch(/Needed by +Iris Shaders/);
  expect(stdout).not.toContain('\x1b');
});

it('suggests a mod for a mistyped one', async () => {
  expect(await gameWith().run('show', 'sodum')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean sodium?'),
  });
});

it('passes a check with warnings, unless it is strict', async () => {
  const { run } = gameWith();
  expect(await run('check')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('should launch, with 2 mods (1 warning).'),
  });
  expect((await run('check', '--strict')).status).toBe(1);
});

it('asks for --force before it breaks the game, and then names the command that repairs it', async () => {
  const { dir, run } = gameWith();
  const before = fingerprint(dir);
  expect(await run('disable', 'sodium')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Iris Shaders 1 needs Sodium.'),
  });
  expect((await run('remove', 'iris', '--dry-run', '--json')).json.files).toEqual(['mods/iris-1.jar']);
  expect(fingerprint(dir)).toEqual(before);

  expect((await run('disable', 'sodium', '--force')).status).toBe(0);
  expect(await run('check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Try: loadstone enable sodium-2.jar.disabled'),
  });
  await run('enable', 'sodium-2.jar.disabled');
  expect(fingerprint(dir)).toEqual(before);
});

it('gives the number of a change under one name, as update does', async () => {
  const { run } = gameWith();
  expect((await run('disable', 'iris', '--json')).json.change).toBe(1);
  expect((await run('set', 'iris', '--auto-update', 'off', '--json')).json.change).toBe(2);
});

it('offers no command that a shell would take apart', async () => {
  const { stdout } = await gameWith({ 'mods/$(reboot).jar': '' }).run('check');
  expect(stdout).toContain('$(reboot).jar is damaged');
  expect(stdout).not.toContain('loadstone disable');
});

it('does not remove the mod that brought Essential in when Essential is named', async () => {
  const carrier = fabricJar('small', '1', { entries: { 'gg/essential/loader/stage0/stage1.jar': '' } });
  const { dir, run } = gameWith({ 'mods/small.jar': carrier });
  expect(await run('remove', 'essential')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it comes with small'),
  });
  expect(fingerprint(dir)).toHaveProperty(['mods/small.jar']);
});

it('warns beside the list where the settings cannot be read', async () => {
  const { status, stderr } = await gameWith({ 'loadstone.json': '{\n"mods": ' }).run('list');
  expect([status, stderr]).toEqual([0, expect.stringContaining('loadstone.json cannot be read: line 2')]);
});

it('takes the folder and the platform before the command too', async () => {
  const { json } = await loadstone([
    '--game-dir',
    gameWith().dir,
    '--platform=fabric_1.20.1',
    'show',
    'iris',
    '--json',
  ]);
  expect(json.mods).toMatchObject([{ id: 'iris' }]);
});
