import fc from 'fast-check';
import { expect, it } from 'vitest';
import { annotatedClass, moduleInfo } from '../../testing/mod-jars';
import { mutationsOf } from '../../testing/mutations';
import { readAnnotations, readModuleDescriptor } from './class-file';

const MOD = annotatedClass({ modid: 'café', useMetadata: true });
const MODULE = moduleInfo('org.example', ['org.example.api'], ['java.util.function.Consumer']);

it('reads annotations and module descriptors', () => {
  expect(readAnnotations(MOD)).toEqual([
    {
      type: 'Lnet/minecraftforge/fml/common/Mod;',
      values: new Map([
        ['modid', 'café'],
        ['useMetadata', true],
      ]),
    },
  ]);
  expect(readAnnotations(MODULE)).toEqual([]);
  expect(readModuleDescriptor(MODULE)).toEqual({
    name: 'org.example',
    exports: ['org.example.api'],
    services: ['java.util.function.Consumer'],
  });
});

it.each([
  ['a class', MOD, readAnnotations],
  ['a module descriptor', MODULE, readModuleDescriptor],
])('reads or refuses any mutation of %s', (_, sample, read) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(mutationsOf(sample), (bytes) => {
      try {
        outcomes.add(typeof read(bytes));
      } catch (error) {
        outcomes.add(error.code ?? error);
      }
    }),
    { numRuns: 5000 },
  );
  expect(outcomes).toEqual(new Set(['object', 'bad-class']));
});
