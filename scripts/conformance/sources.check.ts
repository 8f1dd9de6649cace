// Answers recorded from CurseForge and GitHub, served on loopback to the real clients.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { parsePlatform } from '../../src/shared/platform';
import { CurseForgeApi } from '../../src/main/sources/curseforge/api';
import { resolveFile } from '../../src/main/sources/curseforge/files';
import { toReleases } from '../../src/main/sources/curseforge/releases';
import { searchCurseForge } from '../../src/main/sources/curseforge/search';
import { githubSource } from '../../src/main/sources/github/github';
import { listen } from '../../src/main/testing/loopback';

const recording = (name) => readFileSync(resolve('../shared/corpus/curseforge', `${name}.json`));

async function answering(name, platform = 'forge_1.20.1') {
  const url = await listen((_request, response) => response.end(recording(name)));
  const env = {
    NO_PROXY: '*',
    LOADSTONE_CURSEFORGE_URL: url,
    LOADSTONE_CURSEFORGE_KEY: 'key',
    LOADSTONE_GITHUB_URL: url,
  };
  return { api: new CurseForgeApi(env), target: { env, side: 'client', platform: parsePlatform(platform) } };
}

it('reads a fingerprint match and a miss', async () => {
  const [file] = await (await answering('fingerprints-match')).api.filesByFingerprint([3089143260], {});
  expect(file).toMatchObject({ id: 3040523, modId: 238222, fileFingerprint: 3089143260 });
  expect(await (await answering('fingerprints-miss')).api.filesByFingerprint([999999999], {})).toEqual([]);
});

it("makes releases of a page of JEI's files, each with this loader's build first", async () => {
  const { api, target } = await answering('files-page', 'fabric_1.21.1');
  const { value: files } = await api.pagesOfFiles(238222, '1.21.1', {}).next();
  expect(files).toHaveLength(10);
  expect(toReleases(api, target, { id: 238222 }, files)).toMatchObject([
    { label: '19.27.0.335', branch: 'beta', fileName: 'jei-1.21.1-fabric-19.27.0.335.jar', others: [{}, {}] },
    { label: '19.25.1.334' },
  ]);
});

it('gives no address for any file of a blocked project, and marks it in a search', async () => {
  const { api, target } = await answering('search-with-blocked', 'forge_1.12.2');
  const blocked = (await api.search({}, {})).projects.filter((project) => project.allowModDistribution === false);
  expect(blocked).toHaveLength(3);
  for (const project of blocked) {
    const { url, blocked: manual } = resolveFile(api, target.env, project.latestFiles[0], project);
    expect([url, manual.page]).toEqual([undefined, expect.stringContaining(`/${project.slug}/download/`)]);
  }
  const { hits } = await searchCurseForge(target, { query: 'jei', offset: 0, limit: 10 }, {});
  expect(hits).toContainEqual(expect.objectContaining({ project: 'curseforge:590913', blocked: true }));
});

it.each([
  ['1.20.1', 'packed-inventory-0.3.0+1.20.jar'],
  ['1.20.2', 'packed-inventory-0.3.0+1.20.2.jar'],
  ['1.19.2', 'packed-inventory-0.2.2+1.19.2.jar'],
  ['1.17.1', 'packed-inventory-0.2.2+1.17.1.jar'],
])('takes from a repository with a release for each Minecraft, on %s, %s', async (minecraft, fileName) => {
  const { target } = await answering('github-releases', `fabric_${minecraft}`);
  const source = githubSource(target, [{ mod: 'packed-inventory', repository: 'example-owner/packed-inventory' }]);
  const { value } = await source.find({ id: 'packed-inventory', references: [], guess: false }, {}).next();
  expect(value.releases[0]).toMatchObject({ fileName, unverified: true });
  const names = value.releases.flatMap((release) => [release, ...(release.others ?? [])]).map((one) => one.fileName);
  expect(names.filter((name) => /sources|dev/.test(name))).toEqual([]);
});
