import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadInJava } from '../main/testing/java';
import { editProperties, parseProperties, scanProperties } from './properties';

const PIECES = [...'ab=: \t\f#!\\\\\n\nu0é', '\r', '\r\n', '\\u00e9', '\\\n', '\\n', 'key=value\n', '# note\n'];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
const anyText = fc.string({ unit: fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 1 })) });

// A lone backslash at the very end gives an entry with an empty key in some JDKs, which no reader looks up.
const named = (entries) => entries && new Map([...entries].filter(([key]) => key !== ''));
const latin1 = (text) => Buffer.from(text, 'latin1');

it('reads any text as the JDK does, and knows which the JDK refuses', () => {
  const samples = fc.sample(texts, 3000);
  loadInJava(samples.map(latin1)).forEach((inJava, i) => {
    const isRefused = scanProperties(samples[i]).some(({ malformed }) => malformed);
    expect(isRefused ? null : named(parseProperties(samples[i])), JSON.stringify(samples[i])).toEqual(named(inJava));
  });
});

it('edits so that the JDK reads the new values, and all the others as before', () => {
  const readable = texts.filter((text) => !scanProperties(text).some(({ malformed }) => malformed));
  const change = fc.tuple(fc.oneof(fc.constantFrom('a', 'b', 'key'), anyText), fc.option(anyText));
  const samples = fc.sample(fc.tuple(readable, change), 2000);
  const edited = samples.map(([text, [key, value]]) => editProperties(text, { [key]: value }));
  loadInJava(edited.map(latin1)).forEach((inJava, i) => {
    const [text, [key, value]] = samples[i];
    const wanted = parseProperties(text);
    if (value === null) wanted.delete(key);
    else wanted.set(key, value);
    expect(named(inJava), JSON.stringify(samples[i])).toEqual(named(wanted));
  });
});

it('keeps comments, order, line breaks and unknown keys', () => {
  const text = '# by hand\r\nbranch : old\\\r\n   er\r\n\r\n  gone=1\r\n! more\r\nnote=caf\xe9';
  expect(editProperties(text, { branch: 'beta', gone: null, added: 'é' })).toBe(
    '# by hand\r\nbranch=beta\r\n\r\n! more\r\nnote=caf\xe9\r\nadded=\\u00e9\r\n',
  );
});

it('leaves the text alone where the value is right already', () => {
  expect(editProperties('branch : beta', { branch: 'beta', other: null })).toBe('branch : beta');
});
