import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { SERVICE_FILE, stage0Jar } from '../../testing/loader-stages';
import { fileWith, lantern } from '../../testing/packs';
import { scratchDir } from '../../testing/scratch';
import { buildContainer } from './container';

const pinned = (bytes) => ({ jar: fileWith('mod.jar', bytes), version: '1.0.0' });
const build = (donor, options, out = join(scratchDir(), 'out.jar')) =>
  buildContainer({ stage0: fileWith('donor.jar', donor), slug: 'acme:lantern', out, ...options });

it.each([
  ['fabric', 'quilt_1.20.1'],
  ['launchwrapper', 'forge_1.8.9'],
  ['modlauncher8', 'forge_1.16.4'],
  ['modlauncher9', 'neoforge_1.21.1'],
])('builds from the %s loader for %s', async (variant, platform) => {
  expect(await build(stage0Jar(variant), { platform })).toMatchObject({ valid: true, problems: [] });
});

const NESTED = jar({ 'META-INF/jars/loader.jar': stage0Jar('fabric'), 'fabric.mod.json': '{}' });

it.each([
  [/does not run on Forge 1.20.1/, stage0Jar('fabric'), () => ({ platform: 'forge_1.20.1' })],
  [/for Forge 1.13 to 1.16/, stage0Jar('modlauncher8'), () => ({ platform: 'forge_1.17.1' })],
  [/pinned jar is for Fabric/, stage0Jar('launchwrapper'), () => ({ pin: pinned(lantern('1.0.0')) })],
  [
    /NeoForge needs 10/,
    stage0Jar('modlauncher9', 9),
    () => ({ pin: pinned(jar({ 'META-INF/neoforge.mods.toml': '' })) }),
  ],
  [/ITransformationService is missing/, stage0Jar('modlauncher9', 13, { [SERVICE_FILE]: undefined }), () => ({})],
  [/does not list META-INF/, NESTED, () => ({})],
  [/is damaged/, jar({ 'gg/essential/loader/stage0/stage1.jar': 'text' }), () => ({})],
])('refuses with %s', async (message, donor, options) => {
  const out = join(scratchDir(), 'out.jar');
  await expect(build(donor, options(), out)).rejects.toThrow(message);
  expect(existsSync(out)).toBe(false);
});

it('does not promise a pin of stage 2 that its stage 1 ignores', async () => {
  const { problems } = await build(stage0Jar('fabric', 0), { stage2: pinned(jar({ a: '' })) });
  expect(problems).toMatchObject([{ code: 'ignored-pin', message: expect.stringContaining('version 6') }]);
});
