// Made-up mod folders of a realistic shape.
import { randomBytes } from 'node:crypto';
import { existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { write } from './measure.mjs';

const CLASSES = Array.from({ length: 600 }, () => Buffer.concat([randomBytes(1130), Buffer.alloc(900)]));
const PACKED = new Map(CLASSES.map((bytes) => [bytes, deflateRawSync(bytes)]));
const deflate = (bytes) => PACKED.get(bytes) ?? deflateRawSync(bytes, { level: 1 });

function fabricMetadata(id, depends, inner) {
  const json = {
    schemaVersion: 1,
    id,
    version: '1.4.2+1.20.1',
    name: `The ${id}`,
    description: 'Adds a number of things to the game, and changes some others. '.repeat(2),
    authors: ['Someone'],
    contact: { homepage: `https://example.org/${id}`, sources: `https://example.org/${id}/source` },
    license: 'MIT',
    icon: `assets/${id}/icon.png`,
    entrypoints: { main: [`org.example.${id}.Main`] },
    mixins: [`${id}.mixins.json`],
    depends: {
      minecraft: '~1.20.1',
      fabricloader: '>=0.15.0',
      java: '>=17',
      ...Object.fromEntries(depends.map((it) => [it, '>=1.2.0'])),
    },
    jars: inner.map(([file]) => ({ file })),
  };
  return [['fabric.mod.json', JSON.stringify(json, null, 2)]];
}

function forgeMetadata(id, depends, inner) {
  const needs = (other, range) => `[[dependencies.${id}]]\nmodId="${other}"\nmandatory=true\nversionRange="${range}"\n`;
  const toml = `modLoader="javafml"\nloaderVersion="[47,)"\nlicense="MIT"\n[[mods]]\nmodId="${id}"\nversion="1.4.2"\n`;
  const jars = inner.map(([path]) => ({
    identifier: { group: 'org.example', artifact: path.slice(path.lastIndexOf('/') + 1, -4) },
    version: { range: '[1.2,)', artifactVersion: '1.4.2' },
    path,
  }));
  return [
    [
      'META-INF/mods.toml',
      [toml, needs('minecraft', '[1.20.1,1.21)'), ...depends.map((it) => needs(it, '[1.2,)'))].join(''),
    ],
    ...(jars.length > 0 ? [['META-INF/jarjar/metadata.json', JSON.stringify({ jars })]] : []),
  ];
}

function modJar(kit, loader, id, entryCount, depends = [], libraries = []) {
  const inner = libraries.map((it) => [`META-INF/jars/${it}.jar`, modJar(kit, loader, it, 50)]);
  const own = [
    ['META-INF/MANIFEST.MF', 'Manifest-Version: 1.0\r\n\r\n'],
    ...(loader === 'forge' ? forgeMetadata : fabricMetadata)(id, depends, inner),
    ...(loader === 'forge' ? [[`org/example/${id}/Main.class`, kit.modClass(id)]] : []),
    ...inner,
  ];
  const classes = CLASSES.slice(0, entryCount - own.length).map((bytes, i) => [
    `org/example/${id}/part${Math.floor(i / 20)}/SomeFeature${i}.class`,
    bytes,
  ]);
  return kit.writeZip([...classes, ...own], deflate);
}

/** `count` jars of 600 entries and 0.8 MB. Every fifth nests two libraries, and each needs up to two others. */
export function modFolder({ kit, inputs }, count, loader = 'fabric') {
  const dir = join(inputs, `${loader}-${count}`);
  if (existsSync(join(dir, 'complete'))) return dir;
  const yesterday = new Date(Date.now() - 86_400_000);
  for (let i = 0; i < count; i++) {
    const libraries = i % 5 === 0 ? [`common${i % 35}`, `library${i}`] : [];
    const depends = i > 10 ? [`mod${i % 10}`, `mod${i - 1}`] : [];
    const path = join(dir, 'mods', `mod${i}-1.4.2.jar`);
    write(path, modJar(kit, loader, `mod${i}`, 600, [...depends, ...libraries], libraries));
    utimesSync(path, yesterday, yesterday);
  }
  write(join(dir, 'complete'), '');
  return dir;
}
