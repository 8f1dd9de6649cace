import { expect, it } from 'vitest';
import { indexServer, lampJar, packWithIndex, sha256 } from '../../testing/indexes';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { offered } from '../../testing/modrinth';

const release = (version, content, { minecraft = '~1.20.0-0', published = true, dependencies = {} } = {}) => ({
  package: { type: 'mod', version, platform: 'fabric' },
  requirements: { minecraft },
  dependencies,
  meta: { sha256: sha256(content), published },
});

it('takes the newest published release for this Minecraft, with Fabric API under its name there', async () => {
  const [needy, api] = [lampJar('1.1.0', { depends: { 'fabric-api': '*' } }), fabricJar('fabric-api', '0.9.0')];
  const url = await indexServer({
    'v1/projects/lamp/releases?platform=fabric': [
      release('1.4.0', 'a', { published: false }),
      release('1.3.0', 'b', { minecraft: '~1.21.0' }),
      release('1.2.0-beta.1', 'c'),
      { unheard: 'of' },
      release('1.1.0+mpkg.1', needy, { dependencies: { fabric: '*' } }),
    ],
    'v1/releases/fabric/lamp@1.1.0+mpkg.1/download': needy,
    'v1/projects/fabric/releases?platform=fabric': [release('0.9.0', api)],
    'v1/releases/fabric/fabric@0.9.0/download': api,
  });
  const plan = await (await packWithIndex('minepkg', `${url}/v1`)).plan();
  expect(offered(plan)).toEqual({ lamp: '1.1.0', 'fabric-api': '0.9.0' });
  expect(plan.failures).toEqual([]);
});

it('reports a failing service once, and stops asking it', async () => {
  let [status, asked] = [404, 0];
  const url = await listen((request, response) => (asked++, response.writeHead(status).end()));
  const files = Object.fromEntries(
    Array.from({ length: 50 }, (_, i) => [`mods/${i}.jar`, fabricJar(`mod${i}`, '1.0.0')]),
  );
  const pack = await packWithIndex('minepkg', url, { files });
  status = 503;
  expect((await pack.plan()).failures).toMatchObject([{ source: 'Ours' }]);
  expect(asked).toBeLessThan(15);
});

it('keeps a mod id inside the address', async () => {
  const asked = [];
  const pack = await packWithIndex('minepkg', `${await indexServer({}, { asked })}/v1`);
  await pack.plan({}, { install: ['..', '../admin?x=#'] });
  expect(asked.filter((url) => !/^\/v1\/projects\/[^/?]+\/releases\?platform=fabric$/.test(url))).toEqual([]);
  expect(asked.length).toBeGreaterThan(2);
});
