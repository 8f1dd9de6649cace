// Two lint rules. Unlike those of eslint-plugin-import, they count type imports as well as `import()`.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const MAIN = resolve(import.meta.dirname, '../../src/main');

function importsIn(file, text) {
  return typescript.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return [];
    const target = ['.ts', '.tsx'].map((ending) => resolve(dirname(file), fileName + ending)).find(existsSync);
    return target ? [{ target, pos }] : [];
  });
}

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) known.set(file, importsIn(file, readFileSync(file, 'utf8')));
  return known.get(file);
}

function wayBack(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = wayBack(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** `faultFinder` gives, for one file, the function that tells what is wrong with an import. */
const rule = (faultFinder) => ({
  meta: { schema: false },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, options } = context;
      const faultOf = faultFinder(filename, options[0]);
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const message = faultOf(target);
        if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
});

const folderOf = (file) => relative(MAIN, file).split(sep)[0];

export const layers = {
  rules: {
    order: rule((file, rows) => (target) => {
      const [from, to] = [folderOf(file), folderOf(target)];
      const rowOf = (name) => rows.findIndex((row) => row.includes(name));
      if (rowOf(from) < 0) return `${from} is in no layer.`;
      if (to === '..' || to === from || rowOf(to) > rowOf(from)) return undefined;
      return `${from}/ imports only from the layers below it, and ${to}/ is not one of them.`;
    }),
    'no-circle': rule((file) => {
      const seen = new Set();
      return (target) => {
        const way = wayBack(target, file, seen);
        return way && `This import closes a circle: ${way.map((step) => relative(MAIN, step)).join(' > ')}`;
      };
    }),
  },
};
