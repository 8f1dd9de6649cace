import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { savedForms } from '../../testing/launchers';
import { listen } from '../../testing/loopback';
import { modrinthPack, settingsFile } from '../../testing/modrinth';
import { noticeFrom } from './forge-json';

const PAGE = {
  homepage: 'https://anvil.invalid/files',
  promos: { '1.20.1-recommended': '2.0', '1.20.1-latest': '2.10', '1.19.2-latest': '9', '1.18.2-recommended': 3 },
  '1.20.1': { '1.0': 'First', '1.5': 'Déjà vu', '2.0': 'Hammers', '2.9': 'Tongs', '2.10': 'Bellows' },
};

const forgeJar = (id, url) =>
  jar({
    'META-INF/mods.toml': `modLoader="javafml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="${id}"\nversion="1.0"\nupdateJSONURL="${url}"`,
  });

it.each([
  ['1.20.1', '1.0', '2.0'],
  ['1.20.1', '2.0', undefined],
  ['1.20.1', '2.9', '2.10'],
  ['1.20.1', '3.0', undefined],
  ['1.19.2', '1.0', '9'],
  ['1.18.2', '1.0', '3'],
  ['1.12.2', '1.0', undefined],
])('on %s points from %s to %s, as Forge does', (minecraft, installed, to) => {
  expect(noticeFrom(PAGE, minecraft, installed)?.to).toBe(to);
});

it('links only to a web page', () => {
  expect(noticeFrom({ ...PAGE, homepage: 'javascript:alert(1)' }, '1.20.1', '1.0')).toMatchObject({
    to: '2.0',
    url: undefined,
  });
});

it.each(Object.entries(savedForms(JSON.stringify(PAGE, null, 2))))(
  'gives a notice with changelogs from a page saved with %s',
  async (_, page) => {
    const url = await listen((request, response) => response.end(page));
    const pack = await modrinthPack([], {
      platform: 'forge_1.20.1',
      files: { 'mods/anvil.jar': forgeJar('anvil', url) },
    });
    const notes = [
      { version: '2.0', text: 'Hammers' },
      { version: '1.5', text: 'Déjà vu' },
    ];
    expect(await pack.plan()).toMatchObject({
      updates: [],
      unknown: [],
      notices: [{ key: 'anvil', from: '1.0', to: '2.0', url: PAGE.homepage, notes }],
    });
  },
);

it('reports a dead page for its own mod, and asks no page for a mod that Modrinth knows or that is set to Off', async () => {
  const asked = [];
  const url = await listen((request, response) => {
    asked.push(request.url);
    response.end(request.url === '/dead' ? '<html>For sale</html>' : JSON.stringify(PAGE));
  });
  const [anvil, dead, off, listed, skipped] = ['anvil', 'dead', 'off', 'listed', 'skipped'].map((id) =>
    forgeJar(id, `${url}/${id}`),
  );
  const files = {
    'mods/a.jar': anvil,
    'mods/d.jar': dead,
    'mods/o.jar': off,
    'mods/s.jar': skipped,
    ...settingsFile({ off: { autoUpdate: 'off' }, skipped: { skip: ['2.0'] } }),
  };
  const known = { slug: 'listed', releases: [{ version: '1.0', jar: listed, loaders: ['forge'] }] };
  const plan = await (await modrinthPack([known], { platform: 'forge_1.20.1', files })).plan();
  expect(plan).toMatchObject({ notices: [{ key: 'anvil' }], failures: [{ key: 'dead' }] });
  expect(asked.sort()).toEqual(['/anvil', '/dead', '/skipped']);
});
