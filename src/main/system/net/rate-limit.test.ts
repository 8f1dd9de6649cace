import { expect, it } from 'vitest';
import { listen } from '../../testing/loopback';
import { Http } from './http';

it('holds back every request to a server after a 429 that names no wait', async () => {
  const arrivals = [];
  const base = await listen((_request, response) => {
    arrivals.push(Date.now());
    response.writeHead(arrivals.length === 1 ? 429 : 200).end('{}');
  });
  const other = await listen((_request, response) => response.end('{}'));
  let first;
  await new Promise((onProgress) => (first = new Http(process.env, { onProgress }).json(`${base}/first`)));

  await new Http(process.env, { patienceMs: 500 }).json(other);
  await expect(new Http(process.env, { patienceMs: 500 }).json(`${base}/hasty`)).rejects.toMatchObject({
    code: 'rate-limited',
  });
  await Promise.all([first, new Http(process.env).json(`${base}/second`)]);
  expect(arrivals[1] - arrivals[0]).toBeGreaterThanOrEqual(1990);
});

it('waits longer after the second refusal in a row, and counts refusals that come together as one', async () => {
  let requests = 0;
  const waiting = [];
  const base = await listen((_request, response) => {
    waiting.push(response);
    if (++requests % 3 === 0) for (const one of waiting.splice(0)) one.writeHead(429).end();
  });
  const ask = () => new Http(process.env, { patienceMs: 5000 }).json(base).catch(({ code }) => code);
  expect(await Promise.all([ask(), ask(), ask()])).toEqual(Array(3).fill('rate-limited'));
  expect(requests).toBe(6);
}, 15_000);
