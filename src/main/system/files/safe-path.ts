import { LoadstoneError } from '../../../shared/errors';

const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;

/** What a pack installed is written with its files, so that undo takes both back. */
const PACK_RECORD = /^\.loadstone\/packs\/[\da-f]+\.json$/;

/** Windows has the strictest rules, and a pack made anywhere may be played there. */
function faultOf(name: string): string | undefined {
  if (name === '' || name === '.' || name === '..') return 'it leads outside its folder';
  if (/[\p{Cc}\p{Cs}<>:"/\\|?*]/u.test(name)) return 'it holds a character that file names cannot';
  if (/[. ]$/.test(name)) return 'it ends in a dot or a space';
  if (DEVICE.test(name)) return 'Windows takes it for a device';
  if (Buffer.byteLength(name) > 255) return 'it is too long';
  return undefined;
}

function unsafe(text: string, fault: string): LoadstoneError {
  return new LoadstoneError('unsafe-path', `"${text.slice(0, 200)}" is not safe as a file name: ${fault}.`, {
    remedy: 'Nothing was written. Ask whoever published it to correct the name.',
  });
}

/** Checks a file name that came from a jar, a server or a pack. */
export function safeFileName(name: string): string {
  const fault = faultOf(name);
  if (fault) throw unsafe(name, fault);
  return name;
}

/** Checks a relative path, with `/` between its parts, that came from a jar, a server or a pack. */
export function safePath(path: string): string {
  const fault = path.split('/').map(faultOf).find(Boolean);
  if (fault) throw unsafe(path, fault);
  return path;
}

/**
 * Whether a path stays in the game folder and out of Loadstone's own records.
 * Laxer than `safePath`, because a player's own files may have any name that this system allows.
 */
export function staysInGameFolder(path: string, platform = process.platform): boolean {
  const parts = path.split('/');
  if (parts[0]?.toLowerCase() === '.loadstone') return PACK_RECORD.test(path);
  if (platform === 'win32') return !parts.some(faultOf) && !/^loadst~\d/i.test(path);
  return !path.includes('\0') && parts.every((part) => part !== '' && part !== '.' && part !== '..');
}
