import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jar } from '../../src/main/testing/jars';
import { checked } from '../../src/main/testing/mod-jars';

const PLACES = {
  fabric: ['fabric.mod.json', 'fabric_1.20.1'],
  quilt: ['quilt.mod.json', 'quilt_1.20.1'],
  forge: ['META-INF/mods.toml', 'forge_1.19.2'],
  neoforge: ['META-INF/neoforge.mods.toml', 'neoforge_1.21.1'],
  mcmod: [undefined, 'forge_1.7.10'],
  minosoft: [undefined, 'minosoft_1.16.4'],
  minepkg: ['minepkg.toml', 'forge_1.12.2'],
};

/** The files that their loader would refuse or ignore, with the reason that we must give. All others are sound. */
const FLAWED = {
  'fabric/jei': 'is not a valid mod id',
  'fabric/loader-test-missing-version': 'has no "version"',
  'fabric/loader-test-duplicate-schema': '"schemaVersion"',
  'quilt/loader-test-missing-schema': '"schema_version"',
  'forge/jei-1.14': 'names no licence',
  'forge/forge': 'its version does not start with a digit',
  'forge/mousetweaks': 'its version does not start with a digit',
  'forge/patchouli-neoforge-1.20.4': 'made for NeoForge',
  'neoforge/jei': 'is not a valid mod id',
  'neoforge/lithium': 'its version does not start with a digit',
  'mcmod/evilcraft': 'a comma too many',
  'mcmod/remain-in-motion': 'a comma too many',
  'mcmod/aethercraft': 'a missing comma',
};

/** The corpus has only each jar's metadata, and not the other files that it speaks of. */
const ABOUT_OTHER_FILES = /has no code that starts|lacks its mixin config|its file \S+ is missing/;

const index = JSON.parse(readFileSync('../shared/corpus/index.json', 'utf8'));
const files = index.filter(({ file }) => file.split('/')[0] in PLACES && !/lock(file)?\.toml$/.test(file));

it('has the whole corpus before it', () => {
  expect(files.length).toBeGreaterThan(90);
  expect(files.map(({ file }) => file)).toEqual(
    expect.arrayContaining(Object.keys(FLAWED).map((name) => expect.stringContaining(`${name}/`))),
  );
});

it.each(files)('reads $file', async ({ file, mods: expected = [] }) => {
  const [format, project, name] = file.split('/');
  const [entry = name, platform] = PLACES[format];
  const { mods, problems } = await checked(platform, {
    'mod.jar': jar({ [entry]: readFileSync(`../shared/corpus/${file}`) }),
  });

  expect(mods[0].id).not.toBe('mod.jar');
  for (const { id, version } of expected) {
    const found = mods.find((mod) => mod.id === id);
    expect(found, id).toBeDefined();
    if (version !== null && !/[$@%]/.test(version)) expect(found.version).toBe(version);
  }
  const flaws = problems
    .filter(({ code, message }) => code.endsWith('-metadata') && !ABOUT_OTHER_FILES.test(message))
    .map(({ message }) => message);
  const reason = FLAWED[`${format}/${project}`];
  expect(flaws).toEqual(reason ? [expect.stringContaining(reason)] : []);
});
