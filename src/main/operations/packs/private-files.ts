// What belongs to a player or a launcher, and so never travels in a pack, in either direction.
import { SETTINGS_PATH } from '../../formats/essential/settings-file';

const PRIVATE = [
  // A launcher runs the commands in its own files.
  /^(instance\.(json|cfg)|minecraftinstance\.json|profile\.json|launcher_[^/]*)$/i,
  /(^|\/)([^/]*[_.-])?(accounts|credentials)([_.-][^/]*)?\.(json|bin|dat|enc)$/i,
  /(^|\/)\.(loadstone[^/]*|git)(\/|$)/i,
];

const GENERATED =
  /^(mods\/(Essential Dependencies\.jar$|\.index\/)|essential\/(mods\/|loader\/|libraries\/|[^/]*\.(jar|meta)$))/;

export const isPrivate = (path: string): boolean => PRIVATE.some((pattern) => pattern.test(path));

/** A pack may spell its paths in any case. */
export const isLoaderSettings = (path: string): boolean => new RegExp(SETTINGS_PATH, 'i').test(path);

/** Made again on every computer, from what a pack does carry. */
export function isGenerated(path: string): boolean {
  return GENERATED.test(path) && !isLoaderSettings(path);
}
