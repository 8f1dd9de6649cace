// Times the first resolution in a new process: no version is parsed yet, and none of the code has run.
const { setFlagsFromString } = require('node:v8');

const [kit, input] = process.argv.slice(2);
// The command line starts from stored bytecode for every function, so the same is made here beforehand.
setFlagsFromString('--no-lazy');
const { checkMods } = require(kit);
setFlagsFromString('--lazy');
const { jars, setup } = require(input);

const started = performance.now();
const { loads } = checkMods(jars, setup);
console.log(JSON.stringify({ ms: performance.now() - started, loads }));
