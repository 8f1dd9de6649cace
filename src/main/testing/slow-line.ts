import { createServer } from 'node:http';

const TICK_MS = 20;

/**
 * Puts a slow line in front of a server that is not listening. All answers share `bytesPerSecond`, and each begins
 * `latencyMs` late. A request for which `holds(url)` is true gets only `trickle` bytes a second meanwhile.
 */
export function behindSlowLine(
  inner,
  { bytesPerSecond = Infinity, latencyMs = 0, holds = (url) => !url, trickle = 0 } = {},
) {
  const transfers = new Set();
  let last = performance.now();

  function pump() {
    const seconds = Math.max(performance.now() - last, 0.01) / 1000;
    const moving = [...transfers].filter(({ url }) => !holds(url));
    last = performance.now();
    for (const transfer of transfers) {
      const { body, at, write, end } = transfer;
      const share = Math.ceil(seconds * (moving.includes(transfer) ? bytesPerSecond / moving.length : trickle));
      if (at + share < body.length) write(body.subarray(at, (transfer.at += share)));
      else {
        transfers.delete(transfer);
        end(body.subarray(at));
      }
    }
  }

  const server = createServer((request, response) => {
    const [write, end] = [response.write.bind(response), response.end.bind(response)];
    response.end = (content = '') => {
      const transfer = { url: request.url, body: Buffer.from(content), at: 0, write, end };
      response.setHeader('Content-Length', transfer.body.length).on('close', () => transfers.delete(transfer));
      if (response.destroyed) return;
      transfers.add(transfer);
      if (holds(request.url)) response.flushHeaders();
      if (bytesPerSecond === Infinity) pump();
    };
    setTimeout(() => inner.emit('request', request, response), latencyMs);
  });
  const timer = setInterval(pump, TICK_MS).unref();
  return server.on('close', () => clearInterval(timer));
}
