import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { openCodeCheck } from '../game/code/code-check';
import { scanIncoming } from '../game/folder/component-jars';
import { examine, readFolder } from '../game/folder/read-folder';
import { scratchDir, writeFiles } from './scratch';

/**
 * Compiles each set of sources in turn, in one JVM. A set maps `a/b/Name` to a source without its package line, and
 * `against` names the earlier sets on its class path. `then` is Java that runs afterwards, in the folder of the sets.
 * Gives each set's class files by entry name, and what `then` printed.
 */
export function compileJava(sets, { against = {}, then = '' } = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'loadstone-javac-'));
  const calls = Object.entries(sets).map(([set, sources]) => {
    const files = Object.entries(sources).map(([name, source]) => [
      `src/${set}/${name}.java`,
      `package ${name.split('/').slice(0, -1).join('.')}; ${source}`,
    ]);
    writeFiles(dir, Object.fromEntries(files));
    const path = ['none', ...(against[set] ?? [])].join(delimiter);
    const args = ['--release', '17', '-proc:none', '-d', set, '-cp', path, ...files.map(([file]) => file)];
    return `if (javac.run(null, null, null, ${JSON.stringify(args).slice(1, -1)}) != 0) System.exit(1);`;
  });
  const main = `public class Main { public static void main(String[] args) throws Exception {
    var javac = javax.tools.ToolProvider.getSystemJavaCompiler(); ${calls.join('\n')} ${then} } }`;
  try {
    const cwd = writeFiles(dir, { 'Main.java': main });
    const output = execFileSync('java', ['-XX:TieredStopAtLevel=1', 'Main.java'], { cwd, encoding: 'utf8' });
    const classesOf = (set) =>
      readdirSync(join(dir, set), { recursive: true })
        .filter((name) => name.endsWith('.class'))
        .map((name) => [name.replaceAll('\\', '/'), readFileSync(join(dir, set, name))]);
    return {
      output,
      classes: Object.fromEntries(Object.keys(sets).map((set) => [set, Object.fromEntries(classesOf(set))])),
    };
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** The entries whose name starts with one of the prefixes. */
export const under = (classes, ...prefixes) =>
  Object.fromEntries(Object.entries(classes).filter(([name]) => prefixes.some((prefix) => name.startsWith(prefix))));

/** A copy of a class file that claims to be made for another Java. */
export function madeForJava(java, bytes) {
  const copy = Buffer.from(bytes);
  copy.writeUInt16BE(java + 44, 6);
  return copy;
}

export const inShort = (problems) => problems.map((it) => `${it.severity} ${it.mod} ${it.other}`);

/** Reads jars that would replace those of the same file name. `problemsOf` judges some of them together. */
export async function vetIncoming(game, jars) {
  const folder = await readFolder(game);
  const dir = writeFiles(scratchDir(), jars);
  const check = openCodeCheck(folder);
  const [incoming, vetted] = [{}, {}];
  for (const name of Object.keys(jars)) {
    incoming[name] = scanIncoming(game, join(dir, name), `mods/${name}`);
    vetted[name] = await check.read({ jar: incoming[name], path: join(dir, name) });
  }
  const problemsOf = (...names) => {
    const change = { remove: names.map((name) => `mods/${name}`), add: names.map((name) => incoming[name]) };
    return check.problems(change, { before: examine(folder).loaded, after: examine(folder, change).loaded });
  };
  const problems = problemsOf(...Object.keys(jars));
  return { problems, found: inShort(problems), problemsOf, vetted, notes: check.notes() };
}
