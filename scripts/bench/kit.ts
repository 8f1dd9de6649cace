// The parts of Loadstone that the benchmark builds its inputs with. `measure.mjs` bundles this file for plain Node.
export { readFolder } from '../../src/main/folder/read-folder';
export { checkMods } from '../../src/main/health/check';
export { writeZip } from '../../src/main/jar/zip-writer';
export { createModrinthServer } from '../../src/main/sources/modrinth-server';
