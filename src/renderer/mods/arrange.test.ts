import { expect, it } from 'vitest';
import { arrange } from './arrange';

const row = (name, rest = {}) => ({ name, id: 'x', file: 'mods/x.jar', authors: [], enabled: true, size: 1, ...rest });
const MODS = [row('Zoom 10'), row('zoom 9', { size: 5 }), row('Café Décor', { authors: ['Ana'], enabled: false })];
const STATUS = { 'Zoom 10': { problem: 'warning' }, 'zoom 9': { waiting: '2.0' } };

it.each([
  [{}, ['Café Décor', 'zoom 9', 'Zoom 10']],
  [{ search: ' ana  CAFE ' }, ['Café Décor']],
  [{ search: 'mods' }, []],
  [{ search: '.*' }, []],
  [{ filter: 'disabled' }, ['Café Décor']],
  [{ filter: 'waiting' }, ['zoom 9']],
  [{ filter: 'problems' }, ['Zoom 10']],
  [{ order: 'attention' }, ['Zoom 10', 'zoom 9', 'Café Décor']],
  [{ order: 'size' }, ['zoom 9', 'Café Décor', 'Zoom 10']],
])('arranges by %j', (change, names) => {
  const shown = arrange(MODS, (mod) => STATUS[mod.name] ?? {}, { search: '', filter: 'all', order: 'name', ...change });
  expect(shown.map((mod) => mod.name)).toEqual(names);
});
