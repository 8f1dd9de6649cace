const PNG_START = '89504e470d0a1a0a0000000d49484452';

/** The size stands in the first frame header, which is any marker from C0 to CF but three. */
function jpegPixels(bytes: Buffer): number | undefined {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt8(at + 1);
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return bytes.readUInt16BE(at + 5) * bytes.readUInt16BE(at + 7);
  }
  return undefined;
}

/** What a picture is by its first bytes, since mods name JPEGs `.png` too. */
export function imageOf(bytes: Buffer): { type: string; pixels: number } | undefined {
  if (bytes.length < 24) return undefined;
  const start = bytes.toString('hex', 0, 16);
  if (start === PNG_START) return { type: 'image/png', pixels: bytes.readUInt32BE(16) * bytes.readUInt32BE(20) };
  if (start.startsWith('47494638')) return { type: 'image/gif', pixels: bytes.readUInt16LE(6) * bytes.readUInt16LE(8) };
  const pixels = start.startsWith('ffd8') ? jpegPixels(bytes) : undefined;
  return pixels === undefined ? undefined : { type: 'image/jpeg', pixels };
}
