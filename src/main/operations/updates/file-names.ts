import { join, posix } from 'node:path';
import { namesIn } from '../../system/files/read';
import { safeFileName } from '../../system/files/safe-path';
import { DEPENDENCIES_JAR } from '../../game/folder/essential-dependencies';
import { disabledPath, enabledPath, modFolders } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';

function isUsable(name: string): boolean {
  try {
    // Loaders pass over hidden files, a name must have room for `.disabled`, and it must read as what it is.
    return /^[^.\s].*\.jar$/s.test(safeFileName(name)) && Buffer.byteLength(name) <= 200 && !/\p{Cf}/u.test(name);
  } catch {
    return false;
  }
}

/** Gives each new jar a place that no other file has, whatever its source would like to call it. */
export class FileNames {
  /** By enabled path in lower case: `X.jar` and `x.jar.disabled` would get in each other's way one day. */
  private readonly owners = new Map<string, unknown>([[DEPENDENCIES_JAR.toLowerCase(), undefined]]);

  constructor(private readonly game: Game) {
    for (const { path } of modFolders(game)) {
      for (const name of namesIn(join(game.dir, path))) this.owners.set(this.keyOf(`${path}/${name}`), undefined);
    }
  }

  /** `owner` may ask for several of its versions, since only one will be installed. A disabled mod stays disabled. */
  place(owner: object, wish: string, fallback: string, replaces?: { file: string; enabled: boolean }): string {
    const name = isUsable(wish) ? wish : `mod-${fallback.replace(/[^\w+-]+/g, '.').slice(0, 100)}.jar`;
    const folder = replaces ? posix.dirname(enabledPath(this.game, replaces.file)) : 'mods';
    for (let n = 1; ; n++) {
      const path = `${folder}/${n === 1 ? name : name.replace(/\.jar$/, `-${n}.jar`)}`;
      const key = this.keyOf(path);
      if (replaces && key === this.keyOf(replaces.file)) return replaces.file;
      if (this.owners.has(key) && this.owners.get(key) !== owner) continue;
      this.owners.set(key, owner);
      return replaces && !replaces.enabled ? disabledPath(this.game, path) : path;
    }
  }

  private keyOf(file: string): string {
    return enabledPath(this.game, file).normalize().toLowerCase();
  }
}
