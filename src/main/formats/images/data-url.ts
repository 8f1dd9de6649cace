/** A small file can unpack to gigabytes of pixels. */
const MOST_PIXELS = 4096 * 4096;

function jpegPixels(bytes: Buffer): number {
  for (let at = 2; ; at += 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt16BE(at);
    // The frame headers, among which three other markers lie.
    const isFrame = marker >= 0xffc0 && marker <= 0xffcf && ![0xffc4, 0xffc8, 0xffcc].includes(marker);
    if (isFrame) return bytes.readUInt16BE(at + 5) * bytes.readUInt16BE(at + 7);
  }
}

function webpPixels(bytes: Buffer): number {
  const chunk = bytes.toString('latin1', 12, 16);
  if (chunk === 'VP8X') return (bytes.readUIntLE(24, 3) + 1) * (bytes.readUIntLE(27, 3) + 1);
  if (chunk !== 'VP8L') return (bytes.readUInt16LE(26) & 0x3fff) * (bytes.readUInt16LE(28) & 0x3fff);
  const sizes = bytes.readUInt32LE(21);
  return ((sizes & 0x3fff) + 1) * (((sizes >>> 14) & 0x3fff) + 1);
}

/** By the start of the file, in hex. */
const FORMATS: [type: string, start: RegExp, pixels: (bytes: Buffer) => number][] = [
  ['png', /^89504e470d0a1a0a0000000d49484452/, (bytes) => bytes.readUInt32BE(16) * bytes.readUInt32BE(20)],
  ['gif', /^474946383[79]61/, (bytes) => bytes.readUInt16LE(6) * bytes.readUInt16LE(8)],
  ['jpeg', /^ffd8ff/, jpegPixels],
  ['webp', /^52494646.{8}57454250/, webpPixels],
];

/** For a PNG, GIF, JPEG or WebP of a sane size. The type is read from the bytes, so that no SVG gets through. */
export function imageDataUrl(bytes: Buffer): string | undefined {
  const [type, , pixels] = FORMATS.find(([, start]) => start.test(bytes.toString('hex', 0, 16))) ?? [];
  try {
    return pixels && pixels(bytes) <= MOST_PIXELS ? `data:image/${type};base64,${bytes.toString('base64')}` : undefined;
  } catch {
    // It ends before its size is stated.
    return undefined;
  }
}
