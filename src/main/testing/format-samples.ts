export const HOME = 'https://example.org';
export const ABOUT = { id: 'lamp', version: '1.2.0', name: 'Lamp', authors: ['Ada'] };

/** For each format: the dialect that it is read under, a file that uses every part of it, and what must come of that. */
export const SAMPLES = {
  'fabric.mod.json': [
    'fabric',
    {
      schemaVersion: 1,
      ...ABOUT,
      authors: [{ name: 'Ada' }],
      contact: { homepage: HOME, irc: 'javascript:alert(1)' },
      license: ['MIT', 'CC0'],
      icon: { 16: 's.png', 128: 'm.png', 512: 'l.png' },
      environment: 'client',
      provides: ['light'],
      jars: [{ file: 'a.jar' }],
      depends: { oil: ['1.x', '>=3'] },
    },
    {
      contact: { homepage: HOME },
      licence: 'MIT, CC0',
      icon: 'm.png',
      side: 'client',
      provides: [{ id: 'light', version: '1.2.0' }],
    },
  ],
  'quilt.mod.json': [
    'quilt',
    {
      schema_version: 1,
      minecraft: { environment: 'dedicated_server' },
      quilt_loader: {
        group: 'g',
        id: 'lamp',
        version: '1.2.0',
        provides: ['g:light', { id: 'glow', version: '3' }],
        jars: ['a.jar'],
        metadata: { name: 'Lamp', contributors: { Ada: 'Owner' }, license: { name: 'Own' } },
        depends: [{ id: 'oil', versions: { all: ['>=1', '<3'] }, unless: ['wick'] }],
        breaks: [['wind', 'rain']],
      },
    },
    {
      side: 'server',
      licence: 'Own',
      provides: [
        { id: 'light', version: '1.2.0' },
        { id: 'glow', version: '3' },
      ],
    },
  ],
  'META-INF/mods.toml': [
    'forge',
    {
      modLoader: 'javafml',
      loaderVersion: '[47,)',
      license: 'MIT',
      logoFile: 'l.png',
      properties: { v: '1.2.0' },
      mods: [{ modId: 'lamp', version: '${file.v}', displayName: 'Lamp', authors: 'Ada', updateJSONURL: HOME }],
      dependencies: {
        lamp: [{ modId: 'oil', mandatory: true, versionRange: '[1,)', ordering: 'AFTER' }],
        other: [{ modId: 'skipped' }],
      },
    },
    { icon: 'l.png', updateUrl: HOME, relations: [{ id: 'oil', order: 'after' }] },
  ],
  'META-INF/neoforge.mods.toml': [
    'neoforge',
    {
      mods: [{ modId: 'lamp', version: '1.2.0', displayName: 'Lamp', authors: ['Ada'] }],
      features: { lamp: { javaVersion: '[21,)' } },
      dependencies: { lamp: [{ modId: 'oil', side: 'CLIENT' }] },
    },
    { relations: [{ id: 'oil', side: 'client' }, { id: 'java' }] },
  ],
  'mcmod.info': [
    'legacy-forge',
    {
      modListVersion: 'two',
      modList: [
        {
          modid: 'lamp',
          version: '1.2.0',
          name: 'Lamp',
          authorList: ['Ada'],
          url: HOME,
          useDependencyInformation: true,
          requiredMods: ['oil@[1,)'],
          dependants: ['wick'],
        },
      ],
    },
    { contact: { homepage: HOME }, relations: [{ id: 'oil' }, { id: 'wick', order: 'before' }] },
  ],
  'frog.mod.toml': [
    'frog',
    {
      frog: {
        format_version: '1.0.0',
        mod: { id: 'lamp', version: '1.2.0', name: 'Lamp', credits: [{ name: 'Ada' }] },
        dependencies: { depends: [{ id: 'oil', versions: '>=1.0.0' }], provides: [{ id: 'light', version: '2.0.0' }] },
        extensions: { included_jars: [{ path: 'a.jar' }] },
      },
    },
    { provides: [{ id: 'light', version: '2.0.0' }] },
  ],
  'mod.json': [
    'minosoft',
    {
      uuid: 'u',
      resource_namespace: 'lamp',
      version_id: 7,
      version_name: '1.2.0',
      name: 'Lamp',
      authors: ['Ada'],
      loading: { priority: 'LOW' },
      dependencies: { hard: [{ uuid: 'oil', version: { maximum: 3 } }] },
    },
    { versionCode: 7, priority: -1 },
  ],
  'package.json': [
    'legacy-forge',
    {
      name: 'lamp',
      version: '1.2.0',
      title: 'Lamp',
      author: { name: 'Ada' },
      bugs: { url: HOME },
      dependencies: { oil: '^1.0.0', MinecraftForge: '10.13.2' },
    },
    { contact: { issues: HOME }, relations: [{ id: 'oil' }, { id: 'forge' }] },
  ],
  'mcindex.json': [
    'legacy-forge',
    {
      project: {
        namespace: 'lamp',
        version: '1.2.0',
        name: 'Lamp',
        authors: ['Ada'],
        environment: 'client',
        relationships: [
          { namespace: 'oil', version: '>= 1.0.0' },
          { namespace: 'wind', type: 'conflicts-hard' },
          { namespace: 'tools', type: 'depends-dev' },
        ],
      },
    },
    { side: 'client', relations: [{ id: 'oil' }, { id: 'wind', kind: 'breaks' }] },
  ],
  'minepkg.toml': [
    'legacy-forge',
    {
      package: { name: 'lamp', version: '1.2.0', author: 'Ada <ada@example.org>' },
      dependencies: { oil: '^1.0.0', wick: `${HOME}/wick.jar`, gone: 'none' },
    },
    { name: 'lamp', relations: [{ id: 'oil' }, { id: 'wick', range: undefined }] },
  ],
};
