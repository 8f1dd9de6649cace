// The code check of a plan: which links would a change of jars break?
import { codeOf } from '../../../shared/errors';
import type { Problem } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import { nestedIn, type JarContents } from '../../formats/metadata/jar-contents';
import { Difference } from '../../rules/links/difference';
import type { Copy } from '../../rules/verdict/setup';
import type { IncomingJar } from '../folder/component-jars';
import type { Folder, FolderChange } from '../folder/read-folder';
import { FolderCode, unreadNotes, wayToPin } from './folder-code';

export interface Incoming {
  /** The very object that a change will hold. */
  jar: IncomingJar;
  path: string;
  sha1?: string;
}

export class CodeCheck {
  private readonly code: FolderCode;
  private readonly noted = new Set<string>();
  private readonly isRead = new WeakSet<JarContents>();
  private difference: Difference | undefined;

  constructor(private readonly folder: Folder) {
    this.code = new FolderCode(folder);
  }

  /** Reads a jar's code, and the folder's if this is the first. Throws only when the task is cancelled. */
  async read({ jar, path }: Incoming, task: Task = {}): Promise<'code' | 'declarations'> {
    const { store } = this.code;
    await this.code.read(task);
    const pinned = (jar.contains ?? []).flatMap(({ component, jar: inner }) => {
      const way = inner ? wayToPin(component, inner) : [];
      return inner ? { jar: inner, way, path: way.length > 0 ? path : `${this.folder.game.dir}/${inner.file}` } : [];
    });
    if (!this.isRead.has(jar)) await store.read([{ jar, path }, ...pinned], task);
    const all = [jar, ...pinned.map((it) => it.jar)].flatMap((it) => [it, ...it.nested]);
    const failures = all.flatMap((it) => store.failures.get(it) ?? []);
    for (const failure of failures) this.noted.add(`Its code is not checked: ${failure}`);
    const code = store.codeOf(jar);
    if (!code || failures.length > 0) return 'declarations';
    this.isRead.add(jar);
    for (const note of unreadNotes([{ code, top: jar, mod: jar.mods[0] }])) this.noted.add(note);
    const { classCount, unread } = code.summary;
    return code.isOpaque || (unread && unread.count * 2 > classCount) ? 'declarations' : 'code';
  }

  /** The links that `change` newly breaks. A jar that was not read counts as having the code that it replaces. */
  problems(change: FolderChange, loaded: { before: Copy[]; after: Copy[] }): Problem[] {
    const incoming = [...(change.add ?? []), ...Object.values(change.componentJars ?? {})];
    if (!incoming.some((jar) => this.isRead.has(jar))) return [];
    const unreadIds = new Set(incoming.flatMap((jar) => (this.isRead.has(jar) ? [] : jar.mods.map(({ id }) => id))));
    const staying = loaded.before.filter(({ top }) => unreadIds.has(top.mods[0]?.id ?? ''));
    const read = {
      remove: change.remove?.filter((file) => !staying.some(({ top }) => top.file === file)),
      add: change.add?.filter((jar) => this.isRead.has(jar)),
      componentJars: Object.fromEntries(
        Object.entries(change.componentJars ?? {}).filter(([, jar]) => this.isRead.has(jar)),
      ),
    };
    const after = [...loaded.after.filter(({ top }) => !unreadIds.has(top.mods[0]?.id ?? '')), ...staying];
    try {
      this.difference ??= new Difference(this.code.pathOf(loaded.before));
      return this.difference.problemsOf(this.code.pathOf(after, read));
    } catch (error) {
      if (codeOf(error) !== 'changed') throw error;
      this.noted.add(`The code is not checked: ${(error as Error).message}`);
      return [];
    }
  }

  /** Of mods that are each given as their jars, old and new: whether the code of another mentions theirs. */
  areUsed(mods: JarContents[][]): boolean[] {
    const codes = mods.map((jars) =>
      jars.flatMap((jar) => [jar, ...nestedIn(jar)]).flatMap((jar) => this.code.store.codeOf(jar) ?? []),
    );
    const mentioned = new Set(
      codes.flatMap((own) => {
        const packages = new Set(own.flatMap((code) => code.packages));
        return own.flatMap(({ mentions }) => mentions.filter((name) => !packages.has(name)));
      }),
    );
    return codes.map((own) => own.some(({ packages }) => packages.some((name) => mentioned.has(name))));
  }

  /** What was passed over. */
  notes(): string[] {
    return [...this.noted];
  }
}

/** Reads nothing until it is asked to. */
export const openCodeCheck = (folder: Folder): CodeCheck => new CodeCheck(folder);
