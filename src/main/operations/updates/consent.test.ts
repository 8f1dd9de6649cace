import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cacheDir } from '../../system/app-data/home';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { fingerprint, writeFiles } from '../../testing/scratch';

const lamp = () => project('lamp', { '1.0.0': {}, '1.1.0': {} });
const modFiles = ({ dir }) => fingerprint(join(dir, 'mods'));

it('notices a jar that changed between the scan and the install, and makes the plan again', async () => {
  const served = project('lamp', { '1.0.0': {}, '1.1.0': {}, '1.2.0': {} });
  const pack = await modrinthPack([served]);
  const review = await pack.review();
  await review.plan();
  writeFiles(pack.dir, { 'mods/lamp-1.0.0.jar': served.releases[1].jar });
  const before = modFiles(pack);
  await expect(review.apply()).rejects.toMatchObject({ code: 'plan-changed' });
  expect(modFiles(pack)).toEqual(before);
  expect((await review.plan()).updates).toMatchObject([{ from: '1.1.0', to: '1.2.0' }]);
  await review.apply();
  expect(pack.mods()).toEqual(['lamp-1.2.0.jar']);
});

it('notices a new jar that the reviewed update would break', async () => {
  const pack = await modrinthPack([lamp()]);
  const review = await pack.review();
  await review.plan();
  writeFiles(pack.dir, { 'mods/late.jar': fabricJar('late', '1.0.0', { depends: { lamp: '1.0.0' } }) });
  await expect(review.apply()).rejects.toMatchObject({ code: 'plan-changed' });
  expect((await review.plan()).held).toMatchObject([{ key: 'lamp', cause: 'breaks' }]);
});

it('goes ahead where the plan comes out the same, even from an emptied cache', async () => {
  const pack = await modrinthPack([lamp()]);
  const review = await pack.review();
  await review.plan();
  writeFiles(pack.dir, { 'mods/lamp-1.1.0.jar': fabricJar('harmless', '1.0.0') });
  rmSync(cacheDir('downloads'), { recursive: true });
  await review.apply();
  expect(pack.mods()).toEqual(['lamp-1.1.0-2.jar', 'lamp-1.1.0.jar']);
});

it('can be cancelled, and then used again', async () => {
  const pack = await modrinthPack([lamp()]);
  const review = await pack.review();
  await expect(review.apply({}, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'cancelled' });
  expect(existsSync(join(pack.dir, '.loadstone'))).toBe(false);
  expect(offered(await review.plan())).toEqual({ lamp: '1.1.0' });
});

it('installs no version that was never shown when half of a pair is declined', async () => {
  const shaders = project('shaders', { '1.0.0': { depends: { lamp: '1.x' } }, '2.0.0': { depends: { lamp: '2.x' } } });
  const pack = await modrinthPack([project('lamp', { '1.0.0': {}, '1.1.0': {}, '2.0.0': {} }), shaders]);
  const review = await pack.review();
  expect(offered(await review.plan())).toEqual({ lamp: '2.0.0', shaders: '2.0.0' });
  expect((await review.apply({ untick: ['shaders'] })).entry).toBeUndefined();
  await review.plan({ untick: ['shaders'] });
  await review.apply({ untick: ['shaders'] });
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar', 'shaders-1.0.0.jar']);
});
