/** The release that weekly snapshots led up to, with the first and last week as `yyww`. */
const SNAPSHOT_WEEKS: [release: string, first: number, last: number][] = [
  ['1.1', 1147, 1201], ['1.2', 1203, 1208], ['1.3', 1215, 1230], ['1.4', 1232, 1242], ['1.4.6', 1249, 1250],
  ['1.5', 1301, 1310], ['1.5.1', 1311, 1312], ['1.6', 1316, 1326], ['1.7', 1336, 1343], ['1.7.3', 1347, 1349],
  ['1.8', 1402, 1434], ['1.9', 1531, 1607], ['1.9.3', 1614, 1615], ['1.10', 1620, 1621], ['1.11', 1632, 1644],
  ['1.11.1', 1650, 1650], ['1.12', 1706, 1718], ['1.12.1', 1731, 1731], ['1.13', 1743, 1822], ['1.13.1', 1830, 1833],
  ['1.14', 1843, 1914], ['1.15', 1934, 1946], ['1.16', 2006, 2022], ['1.16.2', 2027, 2030], ['1.17', 2045, 2120],
  ['1.18', 2137, 2144], ['1.18.2', 2203, 2207], ['1.19', 2211, 2219], ['1.19.1', 2224, 2224], ['1.19.3', 2242, 2246],
  ['1.19.4', 2303, 2307], ['1.20', 2312, 2318], ['1.20.2', 2331, 2335], ['1.20.3', 2340, 2346], ['1.20.5', 2351, 2414],
  ['1.21', 2418, 2421], ['1.21.2', 2433, 2440], ['1.21.4', 2444, 2446], ['1.21.5', 2502, 2510], ['1.21.6', 2515, 2521],
  ['1.21.9', 2531, 2537], ['1.21.11', 2541, 2546], ['26.1.1', 2614, 2614],
]; // prettier-ignore

/** April jokes and combat tests follow no rule. */
const ONE_OFFS = new Map([
  ['15w14a', '1.8.4-alpha.15.14.a+loveandhugs'],
  ['1.RV-Pre1', '1.9.2-rv+trendy'],
  ['3D Shareware v1.34', '1.14-alpha.19.13.shareware'],
  ['20w14infinite', '1.16-alpha.20.13.inf'],
  ['22w13oneblockatatime', '1.18.3-alpha.22.13.oneblockatatime'],
  ['23w13a_or_b', '1.20-alpha.23.13.ab'],
  ['24w14potato', '1.20.5-alpha.24.12.potato'],
  ['25w14craftmine', '1.21.6-alpha.25.14.craftmine'],
  ['1.14_combat-212796', '1.14.3-rc.4.combat.1'],
  ['1.14_combat-0', '1.14.5-combat.2'],
  ['1.14_combat-3', '1.14.5-combat.3'],
  ['1.15_combat-1', '1.15-rc.3.combat.4'],
  ['1.15_combat-6', '1.15.2-rc.2.combat.5'],
  ['1.16_combat-0', '1.16.2-beta.3.combat.6'],
  ['1.16_combat-1', '1.16.3-combat.7'],
  ['1.16_combat-2', '1.16.3-combat.7.b'],
  ['1.16_combat-3', '1.16.3-combat.7.c'],
  ['1.16_combat-4', '1.16.3-combat.8'],
  ['1.16_combat-5', '1.16.3-combat.8.b'],
  ['1.16_combat-6', '1.16.3-combat.8.c'],
]);

function stageOf(release: string, stage: string, build: number): string | undefined {
  const [major, minor = 0, patch = 0] = release.split('.').map(Number);
  if (/experimental/i.test(stage)) return `Experimental.${build}`;
  if (stage === 'snapshot') return `alpha.${build}`;
  // The eight pre-releases of 1.16 already count as its release candidates.
  if (/^(rc|release candidate)$/i.test(stage)) return `rc.${release === '1.16' ? build + 8 : build}`;
  if (!/^pre(-?release)?$/i.test(stage)) return undefined;
  if (major !== 1) return `pre.${build}`;
  return `${minor < 16 || (minor === 16 && patch === 0) ? 'rc' : 'beta'}.${build}`;
}

/** The semantic version under which Fabric and Quilt know a Minecraft version. An unknown name stays as it is. */
export function normaliseMinecraft(name: string): string {
  const unobfuscated = /^(.+)[_ ]unobfuscated$/i.exec(name)?.[1];
  if (unobfuscated) return `${normaliseMinecraft(unobfuscated)}+unobfuscated`;
  const oneOff = ONE_OFFS.get(name);
  if (oneOff) return oneOff;

  const [, year, week, letter] = /^(\d\d)w(\d\d)([a-z])$/.exec(name) ?? [];
  const when = Number(`${year}${week}`);
  const target = SNAPSHOT_WEEKS.find(([, first, last]) => when >= first && when <= last)?.[0];
  if (target) return `${target}-alpha.${year}.${Number(week)}.${letter}`;

  const [, release, stage = '', build] = /^(\d+(?:\.\d+)+)[-_ ]([a-z][a-z_ -]*?)[- ]?(\d+)$/i.exec(name) ?? [];
  const label = release && stageOf(release, stage, Number(build));
  if (label) return `${release}-${label}`;

  const [, era, rest] = /^([ab])1\.(\d[\d._]*[a-z]?)$/.exec(name) ?? [];
  const parts = rest?.match(/\d+|[a-z]/g)?.map((part) => part.replace(/^0+(?=\d)/, ''));
  return parts ? `1.0.0-${era === 'a' ? 'alpha' : 'beta'}.${parts.join('.')}` : name;
}
