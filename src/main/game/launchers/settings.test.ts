import { join } from 'node:path';
import initSqlJs from 'sql.js';
import { expect, it } from 'vitest';
import { homeWith, prismInstance } from '../../testing/launchers';
import { writeFiles } from '../../testing/scratch';
import { launcherPins } from '../instances/conventions';
import { findInstances } from '../instances/find-instances';
import { managedPackWarning } from '../instances/managed-pack';
import { openGame } from '../instances/open-game';

const DATA = '.local/share';
const namesFound = async (env) => (await findInstances({ env, system: 'linux' })).instances.map(({ name }) => name);

it("finds Prism's additional instance folders, whose instances inherit its settings", async () => {
  const { home, env } = homeWith({
    [`${DATA}/PrismLauncher/prismlauncher.cfg`]:
      '[General]\nConfigVersion=1.3\nJavaVersion=21.0.3\nAdditionalInstanceDirs=more, "../../../old, big"\n',
    ...prismInstance(`${DATA}/PrismLauncher/instances/a`, 'name=A'),
    ...prismInstance(`${DATA}/PrismLauncher/more/b`, 'name=B'),
    ...prismInstance('old, big/c', 'name=C'),
  });
  expect(await namesFound(env)).toEqual(['A', 'B', 'C']);
  const game = await openGame({ gameDir: join(home, 'old, big/c'), env, system: 'linux' });
  expect([game.instance.launcher, game.java]).toEqual(['prism', 21]);
});

it("follows GDLauncher's data to where it was moved", async () => {
  const instance = (dir, name) => ({
    [`${dir}/instances/a/instance.json`]: JSON.stringify({ name, game_configuration: {} }),
  });
  const own = `${DATA}/gdlauncher_carbon`;
  const { home, env } = homeWith({
    ...instance(`${own}/data`, 'Left'),
    ...instance('d', 'Moved'),
    ...instance('e', 'Env'),
  });
  expect(await namesFound(env)).toEqual(['Left']);
  writeFiles(home, { [`${own}/runtime_path_override`]: join(home, 'd') });
  expect(await namesFound(env)).toEqual(['Moved']);
  expect(await namesFound({ ...env, GDL_RUNTIME_PATH: join(home, 'e') })).toEqual(['Env', 'Moved']);
});

it.each([
  [{}, true, 17],
  [{ javaRuntimeOverride: 'java-runtime-delta' }, true, 21],
  [{ javaRuntimeOverride: 'jre-legacy', javaPath: 'own' }, true, 8],
  [{ javaRuntimeOverride: 'java-runtime-omega' }, true, undefined],
  [{ javaRuntimeOverride: 'java-runtime-delta', useJavaProvidedByMinecraft: false }, true, undefined],
  [{ javaRuntimeOverride: 'java-runtime-delta' }, false, undefined],
])("tells ATLauncher's Java from %j, with its own setting at %s", async (own, useJavaProvidedByMinecraft, java) => {
  const launcher = { name: 'A', loaderVersion: { type: 'Fabric', version: '0.15.11' }, ...own };
  const { home, env } = homeWith({
    'configs/ATLauncher.json': JSON.stringify({ useJavaProvidedByMinecraft }),
    'instances/a/instance.json': JSON.stringify({ id: '1.20.1', javaVersion: { majorVersion: 17 }, launcher }),
  });
  expect((await openGame({ gameDir: join(home, 'instances/a'), env })).java).toBe(java);
});

it("honours the Modrinth App's update locks, and warns for a linked pack", async () => {
  const db = new (await initSqlJs()).Database();
  db.run(`CREATE TABLE settings(custom_dir); CREATE TABLE instance_content_sets(id, game_version, loader, loader_version);
    CREATE TABLE instances(id, path, name, applied_content_set_id);
    INSERT INTO instances VALUES ('1', 'sky', 'Sky', NULL), ('2', 'own', 'Own', NULL);
    CREATE TABLE instance_links(instance_id, link_kind);
    INSERT INTO instance_links VALUES ('1', 'modrinth_modpack'), ('2', 'unmanaged');
    CREATE TABLE instance_files(id, instance_id, relative_path, missing);
    INSERT INTO instance_files VALUES ('a', '2', 'mods/a.jar.disabled', 0), ('b', '2', 'mods/b.jar', 0), ('c', '2', 'mods/c.jar', 1);
    CREATE TABLE instance_content_locks(file_id); INSERT INTO instance_content_locks VALUES ('a'), ('c');`);
  const { home, env } = homeWith({
    'app.db': db.export(),
    'profiles/sky/options.txt': '',
    'profiles/own/options.txt': '',
  });
  const [sky, own] = await Promise.all(
    ['sky', 'own'].map((it) => openGame({ gameDir: join(home, 'profiles', it), env })),
  );
  expect([managedPackWarning(sky), managedPackWarning(own)]).toEqual([expect.stringContaining('"Sky"'), undefined]);
  expect([[...launcherPins(sky)], [...launcherPins(own)]]).toEqual([[], ['mods/a.jar', 'mods/a.jar.disabled']]);
});
