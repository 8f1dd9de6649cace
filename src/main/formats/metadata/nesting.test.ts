import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { checked } from '../../testing/mod-jars';
import { readJson } from './lenient-json';
import { readToml } from './lenient-toml';

const lists = (depth) => '['.repeat(depth) + ']'.repeat(depth);

it.each([
  ['JSON', readJson, (depth) => `{"a":${lists(depth - 1)}}`],
  ['lenient JSON', readJson, (depth) => `{a:${lists(depth - 1)}}`],
  ['TOML lists', readToml, (depth) => `a=${lists(depth - 1)}`],
  ['dotted TOML keys', readToml, (depth) => `${'a.'.repeat(depth - 1)}a=1`],
])('reads %s 64 levels deep, and refuses more by name', (_, read, nested) => {
  expect(read(Buffer.from(nested(64))).value).toHaveProperty('a');
  for (const depth of [65, 50_000]) expect(() => read(Buffer.from(nested(depth)))).toThrow('more than 64 levels deep');
});

it('leaves such a jar out of the check, since the game may well read it', async () => {
  const text = `{"schemaVersion":1,"id":"deep","version":"1","custom":{"a":${lists(100)}}}`;
  const { found, messages } = await checked('fabric_1.20.1', { 'deep.jar': jar({ 'fabric.mod.json': text }) });
  expect(found).toEqual(['warning not-checked']);
  expect(messages[0]).toMatch(/deep\.jar.*fabric\.mod\.json.*64 levels/);
});
