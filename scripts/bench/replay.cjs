// The yardstick for a boot: the same requests, one after another, over one kept-alive connection.
const { once } = require('node:events');
const { get } = require('node:http');

async function replay(urls) {
  for (const url of urls) {
    const [response] = await once(get(url), 'response');
    await once(response.resume(), 'end');
  }
}

void replay(process.argv.slice(2));
