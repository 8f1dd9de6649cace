export type TextEncoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252';

function detectEncoding(bytes: Uint8Array): TextEncoding | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8-bom';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 gives itself away by the zero half of each ASCII character.
  if (a && b === 0 && d === 0) return 'utf-16le';
  if (a === 0 && b && c === 0) return 'utf-16be';
  return undefined;
}

/** Decodes a text file however an editor saved it, and drops the byte-order mark. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const marked = detectEncoding(bytes);
  if (marked) return { text: new TextDecoder(marked.replace('-bom', '')).decode(bytes), encoding: marked };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    // Some Node releases decode this label as ISO-8859-1, except when streaming.
    return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), encoding: 'windows-1252' };
  }
}
