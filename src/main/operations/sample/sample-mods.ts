// The sample pack's mods. All are made up, and between them they show each thing that a plan can say.

export interface SampleRelease {
  version: string;
  notes: string;
  beta?: true;
  depends?: Record<string, string>;
}

export interface SampleMod {
  id: string;
  name: string;
  description: string;
  icon: [rows: string, background: string, ink: string];
  /** Oldest first. The first is the installed one. */
  releases: [SampleRelease, ...SampleRelease[]];
  state?: 'absent' | 'disabled' | 'off' | 'unpublished';
}

const first = (version: string, depends?: SampleRelease['depends']): SampleRelease => ({
  version,
  notes: 'The first release.',
  depends,
});

export const PINNED_MOD: SampleMod = {
  id: 'lantern',
  name: 'Lantern',
  description: 'Held torches and lanterns light up the world around you.',
  icon: ['18247e425a5a427e', '3b2f1e', 'ffc857'],
  releases: [
    first('1.0.0'),
    { version: '1.1.0', notes: '- Soul lanterns now give off **blue** light.\n- Fixed flicker while sprinting.' },
    {
      version: '1.2.0',
      notes:
        '### New\n- Dropped torches keep glowing.\n- A brightness slider in the video settings.\n\n### Fixed\n- Light no longer leaks through doors.',
    },
    { version: '1.3.0-beta.1', beta: true, notes: 'Coloured light from stained glass. Expect rough edges.' },
  ],
};

export const THIN_MOD: SampleMod = {
  id: 'wayfinder',
  name: 'Wayfinder',
  description: 'A compass bar with your waypoints and your last bed.',
  icon: ['3c42858991a1423c', '1d3557', 'a8dadc'],
  releases: [first('2.4.0'), { version: '2.5.0-beta.2', beta: true, notes: 'Share waypoints with friends.' }],
};

export const ORDINARY_MODS: SampleMod[] = [
  {
    id: 'glimmer',
    name: 'Glimmer',
    description: 'A faster renderer.',
    icon: ['18183cffff3c1818', '14532d', '86efac'],
    releases: [first('0.5.8'), { version: '0.6.0', notes: 'A new chunk renderer. **Shader mods need an update.**' }],
  },
  {
    id: 'moonlit',
    name: 'Moonlit Shaders',
    description: 'Shader packs on top of Glimmer.',
    icon: ['3c70e0e0e0f17e3c', '2e1065', 'ddd6fe'],
    releases: [first('1.7.2', { glimmer: '>=0.5.0 <0.6.0' })],
  },
  {
    id: 'cogworks',
    name: 'Cogworks',
    description: 'Gears, belts and windmills.',
    icon: ['5aff66c3c366ff5a', '44403c', 'fdba74'],
    releases: [
      first('3.2.0'),
      {
        version: '4.0.0',
        notes: '- Belts can climb.\n- Windmills turn faster in storms.\n- Add-ons need their own update.',
      },
    ],
  },
  {
    id: 'cogworks_railways',
    name: 'Cogworks Railways',
    description: 'Trains for Cogworks.',
    icon: ['42ff4242ff4242ff', '7c2d12', 'fed7aa'],
    releases: [
      first('1.4.1', { cogworks: '3.x' }),
      { version: '2.0.0', notes: 'For Cogworks 4. Adds signals and sleeper cars.', depends: { cogworks: '4.x' } },
    ],
  },
  {
    id: 'pantry',
    name: 'Pantry',
    description: 'Crops, jars and slow-cooked meals.',
    icon: ['7e243c7e7e7e7e3c', '7f1d1d', 'fecaca'],
    releases: [
      first('1.2.0'),
      { version: '1.3.0', notes: 'Tomatoes, and three kinds of soup.' },
      { version: '1.4.0', notes: 'Cook over a campfire. Now needs Hearth Library.', depends: { hearth: '>=2.0.0' } },
    ],
  },
  {
    id: 'hearth',
    name: 'Hearth Library',
    description: 'Shared code for cooking mods.',
    icon: ['1018387c7eee663c', '431407', 'fb923c'],
    releases: [first('2.1.0')],
    state: 'absent',
  },
  {
    id: 'field_notes',
    name: 'Field Notes',
    description: 'A journal of everything that you have found.',
    icon: ['fe82ba82ba8282fe', '134e4a', '99f6e4'],
    releases: [first('5.0.3'), { version: '6.0.0', notes: 'A new journal format. Old journals start empty.' }],
    state: 'off',
  },
  {
    id: 'quiet_steps',
    name: 'Quiet Steps',
    description: 'Footsteps that sound like the ground you walk on.',
    icon: ['60f0f0660f6f0606', '1e293b', 'cbd5e1'],
    releases: [first('1.9.0'), { version: '2.0.0-beta.1', beta: true, notes: 'Echoes in caves.' }],
  },
  {
    id: 'old_maps',
    name: 'Old Maps',
    description: 'Maps drawn in ink on parchment.',
    icon: ['ff81a599a58181ff', '713f12', 'fef3c7'],
    releases: [first('0.9.1')],
    state: 'disabled',
  },
  {
    id: 'homemade_tweaks',
    name: 'Homemade Tweaks',
    description: 'Built by hand for this pack. No source knows it, so it is never touched.',
    icon: ['183c7eff7e66667e', '831843', 'fbcfe8'],
    releases: [first('0.1.0')],
    state: 'unpublished',
  },
];
