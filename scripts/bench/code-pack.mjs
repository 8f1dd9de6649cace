// A made-up pack with real class files, shaped like a large real one: 327 jars, 48,000 classes of 4.4 KB, a few large
// libraries that most others need and link to, and links to Minecraft and to absent mods.
import { existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { write } from './measure.mjs';

const JARS = 327;
const LIBRARIES = 12;
const METHODS = 9;
const OBJECT = 'java/lang/Object';
const WORDS = 'Block Item Entity Recipe Fluid Energy Menu Storage Upgrade Handler Helper Registry'.split(' ');

const wordFor = (n) => WORDS[n % WORDS.length] + WORDS[Math.floor(n / WORDS.length) % WORDS.length];
/** A few jars have thousands of classes, and most have a few dozen. */
const classCount = (jar) => Math.round(2835 / (jar + 1) ** 0.68);
const className = (jar, n) => `org/author${jar}/mod${jar}/common/part${n >> 3}/${wordFor(n)}${n}`;
const gameClass = (n) => `net/minecraft/world/level/${WORDS[n % 7].toLowerCase()}/${wordFor(n)}`;
const methodOf = (n, m) => [`handle${wordFor(n + m * 7)}${m}`, `(L${gameClass((n + m) % 140)};L${gameClass(m)};)V`];

const u2 = (value) => [value >> 8, value & 255];
const u4 = (value) => [...u2(value >> 16), ...u2(value & 0xffff)];

function constantPool() {
  const [indexes, parts] = [new Map(), []];
  const add = (key, bytes) => indexes.get(key) ?? (parts.push(bytes()), indexes.set(key, parts.length), parts.length);
  const text = (value) =>
    add(`1 ${value}`, () => Buffer.concat([Buffer.from([1, ...u2(value.length)]), Buffer.from(value)]));
  const pointing = (tag, ...to) => add(`${tag} ${to}`, () => Buffer.from([tag, ...to.flatMap(u2)]));
  const type = (name) => pointing(7, text(name));
  const method = (owner, name, descriptor) => pointing(10, type(owner), pointing(12, text(name), text(descriptor)));
  const attribute = (name, content) => [...u2(text(name)), ...u4(content.length), ...content];
  return { text, type, method, attribute, bytes: () => Buffer.concat([Buffer.from(u2(parts.length + 1)), ...parts]) };
}

/** `rest` is the methods and the attributes. */
function assemble(pool, name, parent, rest) {
  const head = [...u2(0x21), ...u2(pool.type(name)), ...u2(pool.type(parent)), ...u2(0), ...u2(0)];
  const magic = Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 61]);
  return Buffer.concat([magic, pool.bytes(), Buffer.from([...head, ...rest])]);
}

/** `lacks` is the number of a method to leave out. */
function classFile(jar, n, lacks) {
  const pool = constantPool();
  let seed = jar * 100_003 + n + 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const ofMod = (other) => {
    // Others call only a library's API, so that each jar mentions about as many packages as in the real pack.
    const target = below(other === jar ? classCount(other) : classCount(other) >> 3);
    return pool.method(className(other, target), ...methodOf(target, below(METHODS)));
  };
  const callee = () => {
    const kind = below(100);
    if (kind < 8 && jar >= LIBRARIES) return ofMod((jar + below(3)) % LIBRARIES);
    if (kind < 9) return pool.method(`org/absent/api/${wordFor(below(20))}`, ...methodOf(0, 0));
    return kind < 40 ? ofMod(jar) : pool.method(gameClass(below(140)), `m_${below(900)}_`, methodOf(below(4), 0)[1]);
  };
  const { attribute } = pool;
  const methods = Array.from({ length: METHODS }, (_, m) => {
    // aconst_null twice, invokestatic; then return.
    const code = [...Array.from({ length: 3 }, () => [1, 1, 184, ...u2(callee())]).flat(), 177];
    const lines = attribute('LineNumberTable', [
      ...u2(12),
      ...Array.from({ length: 12 }, (_, at) => [0, at, 0, below(200)]).flat(),
    ]);
    const body = attribute('Code', [...u2(2), ...u2(2), ...u4(code.length), ...code, ...u2(0), ...u2(1), ...lines]);
    return [...u2(9), ...methodOf(n, m).map(pool.text).flatMap(u2), ...u2(1), ...body];
  }).filter((_, m) => m !== lacks);
  const usual = n % 2 === 0 ? gameClass(n) : OBJECT;
  const parent = jar >= LIBRARIES && n % 6 === 0 ? className(jar % LIBRARIES, n % 50) : usual;
  return assemble(pool, className(jar, n), parent, [...u2(methods.length), ...methods.flat(), ...u2(0)]);
}

function modClass(jar) {
  const pool = constantPool();
  const [type, key, id] = ['Lnet/minecraftforge/fml/common/Mod;', 'value', `mod${jar}`].map(pool.text).map(u2);
  const annotations = [...u2(1), ...type, ...u2(1), ...key, 's'.charCodeAt(0), ...id];
  const rest = [...u2(0), ...u2(1), ...pool.attribute('RuntimeVisibleAnnotations', annotations)];
  return assemble(pool, `org/author${jar}/mod${jar}/Main`, OBJECT, rest);
}

function modJar(kit, jar, { version = '1.0.0', lacks } = {}) {
  const toml = `modLoader="javafml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="mod${jar}"\nversion="${version}"\n`;
  const needs = (id, range) => `[[dependencies.mod${jar}]]\nmodId="${id}"\nmandatory=true\nversionRange="${range}"\n`;
  const libraries = jar < LIBRARIES ? [] : [0, 1, 2].map((n) => needs(`mod${(jar + n) % LIBRARIES}`, '[1.0,)'));
  const metadata = [toml, needs('forge', '[43,)'), needs('minecraft', '[1.19.2,1.20)'), ...libraries].join('');
  const classes = Array.from({ length: classCount(jar) }, (_, n) => [
    `${className(jar, n)}.class`,
    classFile(jar, n, lacks),
  ]);
  const main = [`org/author${jar}/mod${jar}/Main.class`, modClass(jar)];
  return kit.writeZip([['META-INF/mods.toml', metadata], main, ...classes]);
}

/** The pack, or one `share` of its jars, with a harmless and a breaking update of a library that many mods use. */
export function codePack({ kit, inputs }, share = 1) {
  const dir = join(inputs, `code-${share}`);
  const [harmless, breaking] = ['harmless', 'breaking'].map((name) => join(dir, `${name}.jar`));
  if (existsSync(breaking)) return { dir, harmless, breaking };
  const yesterday = new Date(Date.now() - 86_400_000);
  for (let jar = 0; jar < JARS; jar++) {
    if (jar % Math.round(1 / share) !== Math.round(1 / share) >> 1) continue;
    const path = join(dir, 'mods', `mod${jar}.jar`);
    write(path, modJar(kit, jar));
    utimesSync(path, yesterday, yesterday);
  }
  write(harmless, modJar(kit, 5, { version: '1.1.0' }));
  write(breaking, modJar(kit, 5, { version: '2.0.0', lacks: 0 }));
  return { dir, harmless, breaking };
}
