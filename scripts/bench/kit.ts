// The parts of Loadstone that the benchmark builds its inputs with. `measure.mjs` bundles this file for plain Node.
export { readFolder } from '../../src/main/game/folder/read-folder';
export { checkMods } from '../../src/main/rules/verdict/check';
export { modClass } from '../../src/main/testing/annotated-class';
export { writeZip } from '../../src/main/formats/zip/zip-writer';
export { createModrinthServer } from '../../src/main/operations/sample/modrinth-server';
export { behindSlowLine } from '../../src/main/testing/slow-line';
