import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CLI, loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_JAR, LANTERN_SETTINGS, LOADER } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { lantern, stage0 } from '../../testing/packs';
import { fingerprint, gameFolder, readText, scratchDir, writeFiles } from '../../testing/scratch';

const PLATFORM = ['--platform', 'fabric_1.20.1'];

function commandsIn(cwd) {
  return async (...args) => {
    const run = await loadstone([...args, '--json'], { cwd });
    expect(run.status, run.stderr).toBe(0);
    return run.json;
  };
}

async function serve(dir) {
  const server = spawn(process.execPath, [CLI, 'serve', dir, '--port', '0', '--json']);
  onTestFinished(() => void server.kill());
  const [output] = await once(server.stdout, 'data');
  return JSON.parse(output).url;
}

describe('an author and a player', () => {
  it('go from a pinned container through a published beta to an update by diff', async () => {
    const work = writeFiles(scratchDir(), {
      '1.0.0.jar': lantern('1.0.0'),
      '1.1.0.jar': lantern('1.1.0'),
      'stage2.jar': fabricJar('stage2', '1.7.4'),
      'essential.jar': fabricJar('essential', '1.3.0'),
      'notes.md': Buffer.from('\ufeff- Brighter\r\n', 'utf16le'),
    });
    const [run, game] = [commandsIn(work), gameFolder()];
    const publish = async (...args) => (await run('pack', 'publish', ...PLATFORM, 'releases', ...args)).releases[0];
    const first = await publish(LANTERN, '1.0.0.jar');
    await publish('essential:essential', 'essential.jar');
    const stage2 = await publish(LOADER, 'stage2.jar');
    const [container, pins] = [join(game, 'mods/lantern.jar'), ['--pin', first.file, '--stage2', stage2.file]];
    await run('pack', 'container', 'build', LANTERN, '--stage0', stage0(), '--out', container, ...pins);
    process.env.ESSENTIAL_DOWNLOAD_URL = await serve(join(work, 'releases'));
    const boot = async () => {
      const { components, errors } = await run('boot', '--game-dir', game, ...PLATFORM, '--answer', 'accept');
      expect(errors).toEqual([]);
      const { version, prompted } = components.find(({ slug }) => slug === LANTERN);
      return [version, prompted];
    };

    expect(await boot()).toEqual(['1.0.0', false]);
    await publish(LANTERN, '1.1.0.jar', '--branch', 'beta', '--notes', 'notes.md');
    await boot();
    expect(existsSync(join(game, LANTERN_SETTINGS))).toBe(false);
    const [second] = (await run('pack', 'publish', 'releases', LANTERN, '--promote')).releases;
    expect(await boot()).toEqual(['1.0.0', false]);
    expect(readText(game, LANTERN_SETTINGS)).toContain('pendingUpdateVersion=1.1.0');

    // Only the diff can give the new jar now: the full download is cut off on the way.
    const published = readFileSync(second.file);
    const upstream = process.env.ESSENTIAL_DOWNLOAD_URL;
    const url = await listen(async (request, response) => {
      if (request.url.endsWith('/download')) return response.writeHead(503).end();
      const answer = await fetch(upstream + request.url);
      response.writeHead(answer.status).end(Buffer.from(await answer.arrayBuffer()));
    });
    process.env.ESSENTIAL_DOWNLOAD_URL = url;
    expect(await boot()).toEqual(['1.1.0', true]);
    expect(readFileSync(join(game, LANTERN_JAR))).toEqual(published);

    expect((await run('pack', 'container', 'repin', container, '--pin', second.file)).pin.version).toBe('1.1.0');
    expect((await run('pack', 'container', 'verify', container)).valid).toBe(true);
  });

  it('go from a game folder through a pack to a new folder and its release notes', async () => {
    const author = gameFolder({ 'mods/glow.jar': fabricJar('glow', '1.0'), 'config/glow.json': '{}' });
    const [work, about] = [scratchDir(), ['--game-dir', author, ...PLATFORM, '--loader-version', '0.15.11']];
    const run = commandsIn(work);
    await run('pack', 'export', '--include', 'config', 'a.mrpack', ...about, '--embed', '--pack-version', '2.0');
    expect((await run('pack', 'install', 'a.mrpack', '--game-dir', 'new', '--dry-run')).added).toHaveLength(2);
    expect(existsSync(join(work, 'new'))).toBe(false);
    expect(await run('pack', 'install', 'a.mrpack', '--game-dir', 'new')).toMatchObject({ version: '2.0' });
    expect(fingerprint(join(work, 'new'))).toEqual(fingerprint(author));
    rmSync(join(author, 'mods/glow.jar'));
    const notes = await loadstone(['pack', 'diff', 'new', author], { cwd: work });
    expect(notes.stdout).toBe('## Removed\n\n- **glow** 1.0\n');
  });
});

describe('exit statuses', () => {
  it.each([
    [1, ['pack', 'container', 'verify', 'a.jar']],
    [2, ['pack', 'container', 'repin', 'a.jar']],
    [2, ['pack', 'publish', 'releases', LANTERN, 'a.jar']],
    [2, ['pack', 'publish', '.', '--static', 'site']],
    [2, ['pack', 'publish', '.', 'a.jar']],
    [1, ['serve', 'nowhere']],
  ])('are %i for %j', async (status, args) => {
    const cwd = writeFiles(scratchDir(), { 'a.jar': fabricJar('aa', '1.0') });
    expect((await loadstone(args, { cwd })).status).toBe(status);
  });
});

it('says so when the release folder is a file', async () => {
  const cwd = writeFiles(scratchDir(), { releases: 'notes', 'a.jar': fabricJar('lantern', '1.0.0') });
  const { json } = await loadstone(['pack', 'publish', 'releases', LANTERN, 'a.jar', ...PLATFORM, '--json'], { cwd });
  expect([json.error.code, readText(cwd, 'releases')]).toEqual(['not-a-file', 'notes']);
});
