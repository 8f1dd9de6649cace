import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { deflateRawSync } from 'node:zlib';
import { describe, freshDir, here, listen, loadstone, race, runNode, write } from './measure.mjs';

const LATENCY_MS = 80;
const KB = 1024;
const MB = 1024 * KB;

const metadata = (id) => ['fabric.mod.json', JSON.stringify({ schemaVersion: 1, id, version: '1.0.0' })];

function releaseOf(kit, slug, bytes) {
  const entries = [metadata(slug.split(':')[1]), ['payload', randomBytes(bytes)]];
  const jar = kit.writeZip(entries, (content) => deflateRawSync(content, { level: 0 }));
  return { jar, checksum: createHash('md5').update(jar).digest('hex') };
}

/** The Essential API for `sizes` (bytes by slug), with every answer held back by the latency. It logs each request. */
async function startService(kit, sizes) {
  const releases = new Map(Object.entries(sizes).map(([slug, bytes]) => [slug, releaseOf(kit, slug, bytes)]));
  const requests = [];
  const service = await listen(
    createServer(async ({ url }, response) => {
      requests.push(`${service.url}${url}`);
      await sleep(LATENCY_MS);
      const [, kind, slug] = decodeURIComponent(url).split('/');
      const { jar, checksum } = releases.get(slug) ?? {};
      if (!jar || url.includes('/diff/')) return response.writeHead(404).end();
      if (kind === 'files') return response.end(jar);
      const download = { url: `${service.url}/files/${slug}`, checksum };
      response.end(JSON.stringify(url.endsWith('/download') ? download : { id: '1.0.0', version: '1.0.0', checksum }));
    }),
  );
  return { ...service, requests };
}

/** Containers that carry the loader bring in two more components: the loader's stage 2, and Essential. */
function gameWith({ kit, scratch }, slugs, carriesLoader) {
  const dir = freshDir(scratch);
  for (const [publisher, mod] of slugs.map((slug) => slug.split(':'))) {
    const declaration = [
      'essential-loader.properties',
      `publisherSlug=${publisher}\nmodSlug=${mod}\ndisplayName=${mod}\n`,
    ];
    const loader = carriesLoader ? [['gg/essential/loader/stage0/stage1.jar', kit.writeZip([])]] : [];
    write(join(dir, 'mods', `${mod}.jar`), kit.writeZip([metadata(`${mod}-container`), declaration, ...loader]));
  }
  return dir;
}

async function boot(service, dir, count) {
  service.requests.length = 0;
  const result = await loadstone(['boot'], dir, {
    ESSENTIAL_DOWNLOAD_URL: service.url,
    LOADSTONE_HOME: join(dir, 'home'),
  });
  assert.equal(result.json.components.filter(({ version }) => version === '1.0.0').length, count);
  return result;
}

async function againstReplay(bench, job, atMost, isFirstInstall) {
  const slugs = Array.from({ length: 20 }, (_, i) => `acme:mod${i}`);
  const all = [...slugs, 'essential:essential', 'essential:loader-stage2'];
  const service = await startService(bench.kit, Object.fromEntries(all.map((slug) => [slug, 200 * KB])));
  try {
    const installed = gameWith(bench, slugs, true);
    await boot(service, installed, all.length);
    const { ours, replay } = await race(bench.runs, {
      ours: () => boot(service, isFirstInstall ? gameWith(bench, slugs, true) : installed, all.length),
      replay: () => runNode([here('replay.cjs'), ...service.requests.splice(0)]),
    });
    return {
      results: [{ job, value: ours.ms / replay.ms, atMost }],
      details: [
        `boot ${describe(ours)}; its ${service.requests.length} requests one after another ${describe(replay)}`,
      ],
    };
  } finally {
    service.close();
  }
}

export const bootRow = (bench) =>
  againstReplay(bench, 'boot, 20 container mods, all current, beside its requests in a row', 0.25, false);

export const installRow = (bench) =>
  againstReplay(bench, 'their first install, beside its requests in a row', 0.2, true);

export async function downloadRow(bench) {
  const service = await startService(bench.kit, { 'acme:small': 50 * MB, 'acme:large': 200 * MB });
  const install = async (slug) => {
    const dir = gameWith(bench, [slug], false);
    const result = await boot(service, dir, 1);
    rmSync(dir, { recursive: true });
    return result;
  };
  try {
    const { small, large } = await race(Math.min(bench.runs, 3), {
      small: () => install('acme:small'),
      large: () => install('acme:large'),
    });
    return {
      results: [{ job: 'a 200 MB download beside one of 50 MB: memory', value: large.mb / small.mb, atMost: 1.2 }],
      details: [`200 MB ${describe(large)}; 50 MB ${describe(small)}`],
    };
  } finally {
    service.close();
  }
}
