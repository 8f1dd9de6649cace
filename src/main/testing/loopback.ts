import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** Starts `server`, or a server for a request handler, on loopback until the test ends. Gives its URL. */
export async function listen(handler, scheme = 'http') {
  const server = typeof handler === 'function' ? createServer(handler) : handler;
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `${scheme}://127.0.0.1:${server.address().port}`;
}
