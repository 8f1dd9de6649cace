import { writeZip } from '../formats/zip/zip-writer';

/** A zip as Windows' own archiver writes it: no UTF-8 flag, and each character of a name stands for one byte. */
export function codePageZip(entries) {
  const names = Object.keys(entries);
  const bytes = writeZip(names.map((name) => ['_'.repeat(name.length), entries[name]]));
  let at = bytes.readUInt32LE(bytes.length - 6);
  for (const name of names) {
    const local = bytes.readUInt32LE(at + 42);
    for (const flags of [at + 8, local + 6]) bytes.writeUInt16LE(0x0008, flags);
    for (const start of [at + 46, local + 30]) bytes.write(name, start, 'latin1');
    at += 46 + name.length;
  }
  return bytes;
}
