import { codeOf, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { CurseForgeApi } from '../../sources/curseforge/api';
import { cleanKey, keyFile, keyPlace } from '../../sources/curseforge/key';
import { setSourceEnabled } from '../../sources/preferences';

/** Tries the key and keeps it, unless CurseForge refuses it. With `seal`, in the system's secret storage if there is one. */
export async function saveKey(given: string, seal: boolean, task: Task): Promise<{ notes: string[] }> {
  const key = cleanKey(given);
  const notes: string[] = [];
  try {
    await new CurseForgeApi(process.env, key).search({ pageSize: 1 }, task);
  } catch (error) {
    if (codeOf(error) === 'curseforge-key-refused' || codeOf(error) === 'cancelled') throw error;
    notes.push(`The key was kept, but could not be tried. ${toFailure(error).message}`);
  }
  await keyFile.write(key, { seal });
  await setSourceEnabled('curseforge', true);
  if (seal && keyFile.place() === 'file') {
    notes.push(
      "This system offers no secret storage, so the key is in a file in Loadstone's own folder that only you can read.",
    );
  }
  if (keyPlace(process.env) === 'variable') notes.push('LOADSTONE_CURSEFORGE_KEY is set, and counts first.');
  return { notes };
}
