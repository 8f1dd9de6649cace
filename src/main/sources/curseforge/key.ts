// CurseForge answers nobody without a key, and its terms forbid publishing one, so Loadstone ships none.
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { KeyPlace } from '../../../shared/source-entry';
import { hasSecretStorage, secretFile } from '../../system/app-data/secret';
import type { Environment } from '../../system/environment';

/** A distributor's own key, which the build puts here from the variable of this name. */
declare const LOADSTONE_BUILD_CURSEFORGE_KEY: string | undefined;
const built = typeof LOADSTONE_BUILD_CURSEFORGE_KEY === 'string' ? LOADSTONE_BUILD_CURSEFORGE_KEY.trim() : '';

export const keyFile = secretFile('curseforge-key.json');

export const HOW_TO_GIVE_A_KEY =
  'Get one at console.curseforge.com, and enter it under Update sources, with "loadstone sources key", or in LOADSTONE_CURSEFORGE_KEY.';
export const SEALED_KEY = "Your CurseForge key is in the system's secret storage, which only the window can open.";
export const HOW_TO_SHARE_THE_KEY = 'Use the window, run "loadstone sources key", or set LOADSTONE_CURSEFORGE_KEY.';

function storedPlace(): KeyPlace | undefined {
  try {
    return keyFile.place();
  } catch (error) {
    // Reading the key says what is wrong, as a failure of this source and not of all.
    if (codeOf(error)) return 'file';
    throw error;
  }
}

export function keyPlace(env: Environment): KeyPlace {
  if (env.LOADSTONE_CURSEFORGE_KEY?.trim()) return 'variable';
  const stored = storedPlace();
  if (stored && (stored !== 'sealed' || hasSecretStorage() || !built)) return stored;
  return built ? 'build' : 'none';
}

/** Whether this process has a key to try. */
export function hasCurseForgeKey(env: Environment): boolean {
  const place = keyPlace(env);
  return place === 'sealed' ? hasSecretStorage() : place !== 'none';
}

/** The key without what a paste brings along. No message repeats it. */
export function cleanKey(given: string): string {
  const key = given.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (/^[!-~]{1,512}$/.test(key)) return key;
  throw new LoadstoneError('curseforge-key-refused', 'That is not a CurseForge key.', {
    remedy: 'A key is one line without spaces. Copy it again from console.curseforge.com.',
  });
}

export async function readKey(env: Environment): Promise<string> {
  const place = keyPlace(env);
  const key = place === 'variable' ? env.LOADSTONE_CURSEFORGE_KEY : place === 'build' ? built : await keyFile.read();
  if (key) return cleanKey(key);
  const missing = (message: string, remedy: string) =>
    new LoadstoneError('curseforge-key-missing', message, { remedy });
  if (place !== 'sealed') throw missing('CurseForge needs a key, and Loadstone has none.', HOW_TO_GIVE_A_KEY);
  if (!hasSecretStorage()) throw missing(SEALED_KEY, HOW_TO_SHARE_THE_KEY);
  throw missing(
    "The system's secret storage did not give out your CurseForge key.",
    'Unlock it, or enter the key again under Update sources.',
  );
}
