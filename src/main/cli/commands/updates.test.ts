import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { indexFolder } from '../../testing/indexes';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, project } from '../../testing/modrinth';
import { fingerprint } from '../../testing/scratch';

async function samplePack() {
  const lamp = project('lamp', { '1.0.0': {}, '1.1.0': {}, '1.2.0': {} });
  const renderer = project('renderer', { '1.0.0': {}, '2.0.0': {} });
  const shaders = project('shaders', { '1.0.0': { depends: { renderer: '1.x' } } });
  const pack = await modrinthPack([lamp, renderer, shaders], { others: [project('config', { '1.0.0': {} })] });
  return { ...pack, run: (...args) => loadstone([...args, ...pack.flags], { input: 'y\n' }) };
}

it('shows changelogs, reasons and the verdict, and changes nothing in a pipe without --yes', async () => {
  const pack = await samplePack();
  const before = fingerprint(pack.dir);
  const { status, stdout, stderr } = await pack.run('update');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Lamp 1.0.0 -> 1.2.0.*new in 1.2.0.*new in 1.1.0.*Held back:.*Renderer.*Shaders.*The game will start/s,
  );
  expect(stderr).toMatch(/hashes.*Add --yes/s);

  const dry = await pack.run('update', '--dry-run', '--yes', '--json');
  expect(dry.json).toMatchObject({ applied: false, updated: [{ id: 'lamp' }] });
  expect(dry.stderr).toBe('');
  expect(fingerprint(pack.dir)).toEqual(before);
});

it('installs with --yes, and reports it as JSON', async () => {
  const pack = await samplePack();
  expect((await pack.run('update', '--yes', '--json')).json).toMatchObject({
    applied: true,
    updated: [{ id: 'lamp', from: '1.0.0', to: '1.2.0' }],
    held: [{ id: 'renderer', reason: expect.stringContaining('Shaders') }],
  });
  expect(pack.mods()).toContain('lamp-1.2.0.jar');
});

it('picks, leaves out, forces and skips', async () => {
  const pack = await samplePack();
  expect((await pack.run('update', '--except', 'Lamp', '--json')).json.updated).toEqual([]);
  await pack.run('update', '--pick', 'lamp=1.1.0', '--yes');
  expect((await pack.run('update', 'renderer', '--force', '--yes')).stdout).toContain('will NOT start');
  expect((await pack.run('update', 'lamp', '--skip')).stdout).toBe('Skipped Lamp 1.2.0.\n');
  await pack.run('update', '--yes');
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar', 'renderer-2.0.0.jar', 'shaders-1.0.0.jar']);
});

it.each([
  [['lmap'], /lamp/i],
  [['--force'], /only to mods that you name/],
  [['--pick', 'lamp=7'], /Choose 1.2.0 or 1.1.0/],
  [['--pick', 'shaders=7'], /no newer version/],
])('explains the wrong usage %j', async (args, message) => {
  expect(await (await samplePack()).run('update', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

it('fails, and does not claim to be up to date, when the source cannot be reached', async () => {
  const pack = await samplePack();
  process.env.LOADSTONE_MODRINTH_URL = 'http://127.0.0.1:1';
  expect(await pack.run('update')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/cannot be reached.*incomplete/s),
  });
});

it('sends no escape code from a jar or a server to the terminal', async () => {
  const evil = '\x1b]0;pwned\x07\u202e';
  const pack = await modrinthPack([
    project('lamp', {
      '1.0.0': { name: evil },
      '1.1.0': { release: { version: `1.1${evil}`, changelog: evil } },
      '1.2.0': {},
    }),
  ]);
  const { stdout } = await loadstone(['update', '--yes', ...pack.flags]);
  expect(stdout.match(/pwned/g)).toHaveLength(4);
  expect([...stdout].filter((character) => '\x1b\x07\u202e'.includes(character))).toEqual([]);
});

it('adds and installs, and fails for what it cannot add', async () => {
  const pack = await samplePack();
  const rival = join(indexFolder({ 'rival.jar': fabricJar('rival', '1.0.0', { breaks: { lamp: '*' } }) }), 'rival.jar');
  const statuses = [];
  for (const args of [
    ['install', 'config'],
    ['install', 'config'],
    ['install', 'nothing'],
    ['add', rival],
    ['add', rival, '--force'],
  ]) {
    statuses.push((await pack.run(...args, '--yes')).status);
  }
  expect(statuses).toEqual([0, 0, 1, 1, 0]);
  expect(pack.mods()).toEqual([
    'config-1.0.0.jar',
    'lamp-1.0.0.jar',
    'renderer-1.0.0.jar',
    'rival.jar',
    'shaders-1.0.0.jar',
  ]);
});

it('adds, switches and removes sources', async () => {
  const sources = async (...args) =>
    (await loadstone(['sources', ...args, '--json'])).json.sources.map(({ id, enabled }) => `${id} ${enabled}`);
  await sources('add', 'mcip', indexFolder({ 'lamp.json': { id: 'lamp' } }), '--name', 'Ours');
  expect(await sources('off', 'modrinth')).toEqual(['ours true', 'modrinth false', 'curseforge false', 'forge true']);
  await sources('remove', 'ours');
  await sources('on', 'modrinth');
  expect(await sources()).toEqual(['modrinth true', 'curseforge false', 'forge true']);
});
