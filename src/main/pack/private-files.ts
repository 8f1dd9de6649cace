// What belongs to a player or a launcher, and so never travels in a pack, in either direction.
const PRIVATE = [
  // A launcher runs the commands in its own files.
  /^(instance\.(json|cfg)|minecraftinstance\.json|profile\.json|launcher_[^/]*)$/i,
  /(^|\/)([^/]*[_.-])?(accounts|credentials)([_.-][^/]*)?\.(json|bin|dat|enc)$/i,
  /(^|\/)\.(loadstone[^/]*|git)(\/|$)/i,
];

export const isPrivate = (path: string): boolean => PRIVATE.some((pattern) => pattern.test(path));

/** The keys in the loader's settings that record what a player said to an update. */
export const ANSWERS = ['pendingUpdateVersion', 'pendingUpdateResolution', 'overridePinnedVersion'] as const;

export const isLoaderSettings = (path: string): boolean =>
  /^essential\/(.*\/)?(essential-loader|stage2\.[^/]+)\.properties$/i.test(path);

/** Made again on every computer, from what a pack does carry. */
export function isGenerated(path: string): boolean {
  return /^(mods\/(Essential Dependencies\.jar$|\.index\/)|essential\/(mods\/|loader\/|libraries\/|[^/]*\.(jar|meta)$))/.test(
    path,
  );
}
