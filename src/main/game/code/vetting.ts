import type { Health, Problem } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import type { PlannedUpdate } from '../../../shared/updates';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { compareHealth, isError } from '../../rules/plan/verdict';
import { toHealth } from '../../rules/verdict/check';
import { examine, type Folder, type FolderChange } from '../folder/read-folder';
import type { CodeCheck, Incoming } from './code-check';

/** The files whose own mods the loader objects to. It takes none or only a part of their code, which is not to blame. */
function refusedAmong(jars: Incoming['jar'][], added: Problem[]): string[] {
  const objected = new Set(added.filter(isError).map(({ mod }) => mod));
  return jars.filter(({ mods }) => mods.some(({ id }) => objected.has(id))).map(({ file }) => file);
}

/** Judges changes to one folder by what the mods declare, and by the code of the new jars that it has read. */
export class Vetting {
  private opening: Promise<CodeCheck> | undefined;
  private code: CodeCheck | undefined;
  private unchanged: ReturnType<typeof examine> | undefined;
  private readonly outcomes = new WeakMap<Incoming['jar'], PlannedUpdate['vetted']>();

  constructor(private readonly folder: Folder) {}

  async read(incoming: Incoming, task: Task): Promise<PlannedUpdate['vetted']> {
    const known = this.outcomes.get(incoming.jar);
    if (known) return known;
    // A folder with nothing waiting never loads the class reader.
    this.code = await (this.opening ??= import('./code-check').then((it) => it.openCodeCheck(this.folder)));
    const vetted = await this.code.read(incoming, task);
    this.outcomes.set(incoming.jar, vetted);
    return vetted;
  }

  health(change: FolderChange = {}): Health {
    const { remove = [], add = [], componentJars = {} } = change;
    const asItIs = () => (this.unchanged ??= examine(this.folder));
    if (remove.length + add.length + Object.keys(componentJars).length === 0) return asItIs().health;
    const { health, loaded: after } = examine(this.folder, change);
    const found = this.code?.problems(change, { before: asItIs().loaded, after }) ?? [];
    const refused = found.length > 0 ? refusedAmong(add, compareHealth(asItIs().health, health).added) : [];
    const broken = found.filter(({ files }) => !files.some((file) => refused.includes(file)));
    return broken.length === 0 ? health : toHealth([...health.problems, ...broken], health.loads, health.notes);
  }

  /** As in `CodeCheck`. */
  areUsed(mods: JarContents[][]): boolean[] {
    return this.code?.areUsed(mods) ?? [];
  }

  /** What was passed over. */
  notes(): string[] {
    return this.code?.notes() ?? [];
  }
}

const opened = new WeakMap<Folder, Vetting>();

/** Every plan for a folder shares one, so that no jar is read twice. */
export function vettingOf(folder: Folder): Vetting {
  const vetting = opened.get(folder) ?? new Vetting(folder);
  opened.set(folder, vetting);
  return vetting;
}
