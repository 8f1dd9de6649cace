// The yardstick for a scan: @xmcl/mod-parser reads the root metadata of each jar, and nothing else.
// It takes a path, or a buffer of the whole jar, with which it is several times faster.
const { readFileSync, readdirSync } = require('node:fs');
const { join } = require('node:path');
const { readFabricMod } = require('@xmcl/mod-parser');

async function scan(dir, given) {
  const ids = [];
  for (const path of readdirSync(dir).map((name) => join(dir, name))) {
    ids.push((await readFabricMod(given === 'buffers' ? readFileSync(path) : path)).id);
  }
  console.log(JSON.stringify(ids));
}

void scan(process.argv[2], process.argv[3]);
