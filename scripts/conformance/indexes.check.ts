import { readFileSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse } from 'smol-toml';
import { expect, it } from 'vitest';
import { noticeFrom } from '../../src/main/sources/forge/forge-json';
import { parseDocument } from '../../src/main/formats/indexes/document';
import { startReading } from '../../src/main/sources/indexes/index-source';
import { readMcip } from '../../src/main/sources/indexes/mcip';
import { Place } from '../../src/main/sources/indexes/place';
import { allowsMinecraft } from '../../src/main/formats/indexes/ranges';

const CORPUS = resolve('../shared/corpus');

it("points an old copy to the version that each real mod's update JSON promotes", () => {
  const files = readdirSync(`${CORPUS}/forge-update`, { recursive: true }).filter((name) => name.endsWith('.json'));
  let checked = 0;
  for (const file of files) {
    const json = parseDocument(readFileSync(`${CORPUS}/forge-update/${file}`), file);
    expect(noticeFrom(json, 'no such game', '0')).toBeUndefined();
    for (const minecraft of new Set(Object.keys(json.promos).map((key) => key.replace(/-\w+$/, '')))) {
      const to = json.promos[`${minecraft}-recommended`] ?? json.promos[`${minecraft}-latest`];
      expect(noticeFrom(json, minecraft, '0'), `${file} ${minecraft}`).toMatchObject({ to, url: json.homepage });
      expect(noticeFrom(json, minecraft, to), `${file} ${minecraft}`).toBeUndefined();
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});

it.each([
  ['fabric', '1.16.1', ['1.0.0-fabric.jar']],
  ['forge', '1.16', ['1.0.0-forge.jar']],
  ['fabric', '1.16.2', []],
])("finds the one mod among MCIP's own examples for %s %s", async (loader, minecraft, expected) => {
  const target = { env: process.env, side: 'client', platform: { loader, minecraft } };
  const { reading, failures } = startReading(new Place(process.env, `${CORPUS}/mcip/spec-examples`), target, [], {});
  const packages = await readMcip(reading);
  expect([packages.length, failures]).toEqual([4, []]);
  const suitable = packages.flatMap(({ releases }) => releases.filter(({ suits }) => suits));
  expect(suitable.map(({ fileName }) => fileName)).toEqual(expected);
});

it("reads the Minecraft ranges of minepkg's manifests", () => {
  const rangeOf = (name) => [
    parse(readFileSync(`${CORPUS}/minepkg/${name}/minepkg.toml`, 'utf8')).requirements.minecraft,
  ];
  const games = ['1.15.2', '1.16', '1.20.1', '1.21-pre1', '24w14a'];
  expect(games.filter((game) => allowsMinecraft(rangeOf('companion-fabric'), game))).toEqual([
    '1.16',
    '1.20.1',
    '1.21-pre1',
  ]);
  expect(games.filter((game) => allowsMinecraft(rangeOf('inmis'), game))).toEqual(games);
});
