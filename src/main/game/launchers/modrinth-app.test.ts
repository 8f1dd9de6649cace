import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import initSqlJs from 'sql.js';
import { describe, expect, it } from 'vitest';
import { homeWith } from '../../testing/launchers';
import { fingerprint, writeFiles } from '../../testing/scratch';
import { findInstances } from '../instances/find-instances';
import { openGame } from '../instances/open-game';

// Copied while SQLite had them open. The database holds "First" on loader 0.15.0. The log's first frame adds "Second",
// its next moves "First" to 0.16.0, and the rest is left over from before a checkpoint.
const [database, log] = ['app.db', 'app.db-wal'].map((name) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url)),
);
const SECOND_FRAME = 32 + 24 + 512;
const ROOT = '.local/share/ModrinthApp';

async function versionsWith(wal) {
  const { home, env } = homeWith({
    [`${ROOT}/app.db`]: database,
    [`${ROOT}/app.db-wal`]: wal,
    [`${ROOT}/profiles/first/options.txt`]: '',
    [`${ROOT}/profiles/second/options.txt`]: '',
  });
  const before = fingerprint(home);
  const { instances } = await findInstances({ env, system: 'linux' });
  expect(fingerprint(home)).toEqual(before);
  return instances.map(({ name, loaderVersion }) => `${name} ${loaderVersion}`);
}

describe("the Modrinth App's database", () => {
  it('is read with the changes that are still in its log', async () => {
    expect(await versionsWith(log)).toEqual(['First 0.16.0', 'Second 21.1.77']);
    expect(await versionsWith('')).toEqual(['First 0.15.0']);
  });

  it('is read without a change that is cut short or torn', async () => {
    const torn = Buffer.from(log).fill(7, SECOND_FRAME + 100, SECOND_FRAME + 104);
    expect(await versionsWith(torn)).toEqual(['First 0.15.0', 'Second 21.1.77']);
    expect(await versionsWith(log.subarray(0, SECOND_FRAME + 300))).toEqual(['First 0.15.0', 'Second 21.1.77']);
  });

  it('is read in its newer layout, for a game folder on another drive', async () => {
    const { home, env } = homeWith({ 'drive/profiles/sky/options.txt': '' });
    const db = new (await initSqlJs()).Database();
    db.run(`CREATE TABLE instances(path, name, applied_content_set_id); INSERT INTO instances VALUES ('sky', 'Sky', 2);
      CREATE TABLE instance_content_sets(id, game_version, loader, loader_version);
      INSERT INTO instance_content_sets VALUES (1, '1.19', 'forge', '41'), (2, '1.21', 'quilt', '0.26.0');
      CREATE TABLE minecraft_users(access_token); INSERT INTO minecraft_users VALUES ('not-a-real-token');
      CREATE TABLE settings(custom_dir);`);
    db.run('INSERT INTO settings VALUES (?)', [join(home, 'drive')]);
    writeFiles(home, { [`${ROOT}/app.db`]: db.export() });
    const game = await openGame({ gameDir: join(home, 'drive/profiles/sky'), env, system: 'linux' });
    expect(game).toMatchObject({
      name: 'Sky',
      platform: { loader: 'quilt', minecraft: '1.21' },
      loaderVersion: '0.26.0',
    });
    expect(JSON.stringify(game)).not.toContain('not-a-real-token');
  });
});
