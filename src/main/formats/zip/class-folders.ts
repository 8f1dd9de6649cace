// Works on the directory's bytes, because making a string of each of a pack's 100,000 names took a third of a scan.
import { HEADER } from './zip-directory';
import type { Zip } from './zip-reader';

/** By folder, which is empty at the top: where each class file's entry starts in the directory. */
export type ClassFolders = Map<string, number[]>;

const [DOT_CLA, LASS, SLASH] = [0x2e636c61, 0x6c617373, 0x2f];

/** Whether the name that ends at `end` is a class file's. */
export const endsInClass = (view: DataView, end: number): boolean =>
  view.getInt32(end - 4) === LASS && view.getInt32(end - 6) === DOT_CLA;

function folderLength(view: DataView, start: number, end: number): number {
  let at = end - 1;
  while (at > start && view.getUint8(at) !== SLASH) at--;
  return at - start;
}

function isSame(view: DataView, one: number, other: number, length: number): boolean {
  let left = length;
  while (left > 0 && view.getUint8(one + left - 1) === view.getUint8(other + left - 1)) left--;
  return left === 0;
}

/** The class files, in runs that share a folder. */
function runsOf(view: DataView, offsets: Int32Array): number[][] {
  const runs: number[][] = [];
  let run: number[] = [];
  let lastLength = -1;
  for (let place = 0; place < offsets.length; place++) {
    const offset = offsets[place] ?? 0;
    const start = offset + HEADER;
    const end = start + view.getUint16(offset + 28, true);
    if (end - start < 6 || !endsInClass(view, end)) continue;
    const length = folderLength(view, start, end);
    if (length === lastLength && isSame(view, start, (run[0] ?? 0) + HEADER, length)) run.push(offset);
    else runs.push((run = [offset]));
    lastLength = length;
  }
  return runs;
}

export function classFoldersOf(zip: Zip): ClassFolders {
  const { buffer, byteOffset, length } = zip.directory;
  const folders: ClassFolders = new Map();
  for (const run of runsOf(new DataView(buffer, byteOffset, length), zip.offsets)) {
    const name = zip.nameAt(run[0] ?? 0);
    const folder = name.slice(0, Math.max(name.lastIndexOf('/'), 0));
    const known = folders.get(folder);
    if (known) for (const offset of run) known.push(offset);
    else folders.set(folder, run);
  }
  return folders;
}
