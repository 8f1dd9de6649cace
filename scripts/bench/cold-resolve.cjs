/* eslint-disable @typescript-eslint/no-require-imports -- CommonJS starts faster, as the product does. */
// Times the first resolution in a new process: no version parsed yet, and no code compiled.
const [kit, input] = process.argv.slice(2);
const { checkMods } = require(kit);
const { jars, setup } = require(input);

const started = performance.now();
const { loads } = checkMods(jars, setup);
console.log(JSON.stringify({ ms: performance.now() - started, loads }));
