/** Control characters, and the marks that make a terminal show text in another order. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Makes text from jars, servers and users harmless in a terminal. `lines` lets line breaks through. */
export function printable(text: string, { lines = false } = {}): string {
  return text.replaceAll('\r\n', '\n').replace(UNSAFE, (character) => {
    if (character === '\n' && lines) return character;
    return character === '\n' || character === '\t' ? ' ' : '\ufffd';
  });
}

/** JSON escapes the first 32 control characters by itself; this escapes the others as well. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(UNSAFE, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
