// A zip as an archiver reads it, where `Zip` reads it as Java does: names in any code page, and every file checked.
import CRC32 from 'crc-32';
import { LoadstoneError } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { decodeAs, guessCodePage, type Clues } from './code-pages';
import { HEADER, damaged } from './zip-directory';
import type { Zip } from './zip-reader';

export interface ArchiveFile {
  /** With `/` between its parts. Not checked for safety. */
  path: string;
  /** Its name was not marked, and is read in the archive's `encoding`. */
  guessed: boolean;
  read(): Buffer;
}

const UTF8_FLAG = 0x800;
const UNICODE_PATH = 0x7075;

/** WinRAR and Info-ZIP add the name in UTF-8, with a checksum that shows whether the entry was renamed since. */
function unicodePath(extra: Buffer, raw: Buffer): string | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    if (extra.readUInt16LE(at) !== UNICODE_PATH || field.length <= 5 || field[0] !== 1) continue;
    if (field.readInt32LE(1) === CRC32.buf(raw)) return decodeAs('utf-8', field.subarray(5));
  }
  return undefined;
}

function nameAt({ directory }: Zip, offset: number) {
  const nameEnd = offset + HEADER + directory.readUInt16LE(offset + 28);
  const raw = directory.subarray(offset + HEADER, nameEnd);
  if (raw.every((byte) => byte < 0x80)) return { offset, raw, stated: raw.toString('latin1') };
  const utf8 = decodeAs('utf-8', raw);
  const flagged = directory.readUInt16LE(offset + 8) & UTF8_FLAG ? utf8 : undefined;
  const extra = directory.subarray(nameEnd, nameEnd + directory.readUInt16LE(offset + 30));
  return { offset, raw, utf8, stated: flagged ?? unicodePath(extra, raw) };
}

/**
 * macOS and Linux write UTF-8 without the flag. But the bytes of a short Chinese word can be UTF-8 too, for a few
 * stray letters. Beside names that are certainly in a code page, such a name is taken to be in it as well.
 */
const isChanceUtf8 = (name: string) => !/[a-z][^ -~]|[^ -~][a-z]|[^ -\u07ff]{2}|[а-я]{3}/i.test(name);

/** The files of a zip, without its folders. `encoding` is the user's word on names that do not state theirs. */
export function archiveFiles(
  zip: Zip,
  clues: Clues = {},
  encoding?: string,
): { files: ArchiveFile[]; encoding: string } {
  const names = Array.from(zip.offsets, (offset) => nameAt(zip, offset));
  const open = names.filter(({ stated }) => stated === undefined);
  const legacy = open.filter(({ utf8 }) => utf8 === undefined).map(({ raw }) => raw);
  const doubtful = open.filter(({ utf8 }) => utf8 !== undefined && isChanceUtf8(utf8)).map(({ raw }) => raw);
  const chosen = encoding ?? (legacy.length > 0 ? guessCodePage([...legacy, ...doubtful], clues) : 'utf-8');
  const spellings = new Map<string, Buffer>();
  const files = names.flatMap(({ offset, raw, utf8, stated }): ArchiveFile[] => {
    const keepsUtf8 = utf8 !== undefined && encoding === undefined && (chosen === 'utf-8' || !isChanceUtf8(utf8));
    const known = stated ?? (keepsUtf8 ? utf8 : undefined);
    // Windows PowerShell's Compress-Archive writes backslashes. In Shift JIS that byte is also half of a character.
    const path = (known ?? decodeAs(chosen, raw))?.replaceAll('\\', '/');
    const isTaken = path !== undefined && known === undefined && spellings.get(path)?.equals(raw) === false;
    if (path === undefined || isTaken) {
      throw new LoadstoneError('bad-encoding', `The name "${raw.toString()}" in the zip cannot be read as ${chosen}.`, {
        remedy: 'Name another encoding (--zip-encoding), like cp437, cp866, gbk, big5, shift_jis or euc-kr.',
      });
    }
    if (known === undefined) spellings.set(path, raw);
    const read = () => {
      const bytes = zip.readAt(offset, path, LIMITS.entryBytes);
      if (CRC32.buf(bytes) === zip.directory.readInt32LE(offset + 16)) return bytes;
      throw damaged(`${path} in it does not match its checksum`);
    };
    return path.endsWith('/') ? [] : [{ path, guessed: known === undefined, read }];
  });
  return { files, encoding: chosen };
}
