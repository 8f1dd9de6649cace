import fc from 'fast-check';

const TELLING_BYTES = [0, 1, 0x7f, 0xff, ...Buffer.from('{}[]",:\\/*#=\'\n')];

/** `sample` with a few bytes changed, added or dropped, and at times cut short. */
export function mutationsOf(sample) {
  const byte = fc.oneof(fc.constantFrom(...TELLING_BYTES), fc.nat(255));
  const edit = fc.noBias(fc.tuple(fc.nat(sample.length), fc.nat(2), fc.array(byte, { maxLength: 2 })));
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.noBias(fc.nat(sample.length * 8)))
    .map(([edits, length]) => {
      const bytes = [...sample];
      for (const [at, dropped, added] of edits) bytes.splice(at, dropped, ...added);
      return Buffer.from(bytes.slice(0, length));
    });
}
