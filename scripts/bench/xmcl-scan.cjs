/* eslint-disable @typescript-eslint/no-require-imports -- CommonJS starts faster, as the product does. */
// The yardstick for a scan: @xmcl/mod-parser reads the root metadata of each jar, and nothing else.
// It gets each jar as a buffer, which is several times faster for it than a path.
const { readFileSync, readdirSync } = require('node:fs');
const { join } = require('node:path');
const { readFabricMod } = require('@xmcl/mod-parser');

async function scan(dir) {
  const ids = [];
  for (const name of readdirSync(dir)) ids.push((await readFabricMod(readFileSync(join(dir, name)))).id);
  console.log(JSON.stringify(ids));
}

void scan(process.argv[2]);
