// Windows neither renames nor deletes a file that a running game has open.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LANTERN, LANTERN_DIR, LANTERN_JAR, container, essentialApi } from '../../src/main/testing/essential';
import { modrinthPack, project } from '../../src/main/testing/modrinth';
import { fingerprint, gameFolder } from '../../src/main/testing/scratch';
import { bellsUpdatingTo } from './releases';
import { hold, inGame } from './windows';

const VERSIONS = { '1.0.0': {}, '1.1.0': {} };
const pack = () => modrinthPack([project('anvils', VERSIONS), project('bells', VERSIONS)]);
const refusal = (name) => ({
  status: 1,
  error: { code: 'file-locked', message: expect.stringContaining(name), remedy: expect.stringContaining('Close') },
});

describe('a jar that the game holds', () => {
  it('stops the whole update, which goes through once the game is closed', async () => {
    const { dir, mods } = await pack();
    const before = fingerprint(dir);
    const release = await hold(join(dir, 'mods/bells-1.0.0.jar'));
    expect(await inGame(dir, 'update', '--yes')).toMatchObject(refusal('bells-1.0.0.jar'));
    expect(fingerprint(dir)).toEqual(before);
    await release();
    expect((await inGame(dir, 'update', '--yes')).status).toBe(0);
    expect(mods()).toEqual(['anvils-1.1.0.jar', 'bells-1.1.0.jar']);
  });

  it('stops the whole undo, which can be repeated', async () => {
    const { dir, mods } = await pack();
    await inGame(dir, 'update', '--yes');
    const updated = fingerprint(dir);
    const release = await hold(join(dir, 'mods/bells-1.1.0.jar'));
    expect(await inGame(dir, 'undo')).toMatchObject(refusal('bells-1.1.0.jar'));
    expect(fingerprint(dir)).toEqual(updated);
    await release();
    expect((await inGame(dir, 'undo')).status).toBe(0);
    expect(mods()).toEqual(['anvils-1.0.0.jar', 'bells-1.0.0.jar']);
  });

  it('is still read, and is neither disabled nor replaced under its own name', async () => {
    const { dir } = await modrinthPack([bellsUpdatingTo('bells-1.0.0.jar')]);
    const before = fingerprint(dir);
    await hold(join(dir, 'mods/bells-1.0.0.jar'));
    expect(await inGame(dir, 'check')).toMatchObject({ launches: true, loads: { bells: '1.0.0' } });
    expect(await inGame(dir, 'disable', 'bells')).toMatchObject(refusal('bells-1.0.0.jar'));
    expect(await inGame(dir, 'update', '--yes')).toMatchObject(refusal('bells-1.0.0.jar'));
    expect(fingerprint(dir)).toEqual(before);
  });

  it("gives a container mod's update the next number, until the game is closed", async () => {
    const api = await essentialApi();
    const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN) });
    const boot = async () => (await inGame(dir, 'boot', '--ask-now', '--answer=accept')).components[0].version;
    const jars = () => readdirSync(join(dir, LANTERN_DIR)).filter((name) => /\.(jar|new|old)$/.test(name));
    api.publish(LANTERN, '1.0.0');
    expect(await boot()).toBe('1.0.0');

    const release = await hold(join(dir, LANTERN_JAR));
    const newer = api.publish(LANTERN, '1.1.0');
    expect(await boot()).toBe('1.1.0');
    expect(jars().sort()).toEqual(['fabric_1.20.1.1.jar', 'fabric_1.20.1.jar']);
    expect(readFileSync(join(dir, LANTERN_DIR, 'fabric_1.20.1.1.jar'))).toEqual(newer);

    await release();
    expect(await boot()).toBe('1.1.0');
    expect(jars().map((name) => readFileSync(join(dir, LANTERN_DIR, name)))).toEqual([newer]);
  });
});

it('does not take a jar that cannot be read just now for a damaged one', async () => {
  const { dir } = await pack();
  const release = await hold(join(dir, 'mods/bells-1.0.0.jar'), { exclusive: true });
  expect(JSON.stringify(await inGame(dir, 'check'))).toMatch(/Another program is using[^"]*bells-1\.0\.0\.jar/);
  await release();
  expect(await inGame(dir, 'check')).toMatchObject({ launches: true, loads: { anvils: '1.0.0', bells: '1.0.0' } });
});
