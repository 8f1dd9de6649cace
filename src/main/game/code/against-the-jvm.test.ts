// A library is compiled twice and a mod against the first. The JVM runs the mod with each, and so says what is expected.
import { beforeAll, expect, it } from 'vitest';
import { JAVA_MEMBERS } from '../../rules/links/game-classes';
import { fabricJar } from '../../testing/jars';
import { compileJava, inShort, under, vetIncoming } from '../../testing/java-mods';
import { gameWithMods } from '../../testing/mod-jars';
import { readFolder } from '../folder/read-folder';
import { checkDeep } from './deep-check';

const A = (body, head = 'class A') => ({ A: `public ${head} { ${body} }` });
const B = (body, head = 'class B') => ({ B: `public ${head} { ${body} }` });
const I = (body, head = 'interface I') => ({ I: `public ${head} { ${body} }` });
const [RUN, STATIC_RUN] = ['public void run() {}', 'public static void run() {}'];
const CALLER = A('public static void call(I it) { it.run(); }');

/** The old library, the new one, and the mod's start. */
const CASES = {
  'a class is removed': [{ ...A(''), ...B('') }, B(''), 'new A();'],
  'an unused class is removed': [{ ...A(''), ...B('') }, A(''), 'new A();'],
  'the class of an array is removed': [{ ...A(''), ...B('') }, B(''), 'Object it = new A[1][1];'],
  'the class of a literal is removed': [{ ...A(''), ...B('') }, B(''), 'Object it = A.class;'],
  'a class that only a descriptor names is removed': [{ ...A(''), ...B('') }, B(''), 'class X { void f(A a) {} } new X();'],
  'a superclass is removed': [{ ...A(''), ...B('') }, B(''), 'new A() {};'],
  'a method is removed': [A(RUN), A(''), 'new A().run();'],
  'a method is added': [A(RUN), A(`${RUN} public void more() {}`), 'new A().run();'],
  'a parameter changes': [A('public void run(int x) {}'), A('public void run(long x) {}'), 'new A().run(1);'],
  'a result changes': [A(RUN), A('public int run() { return 0; }'), 'new A().run();'],
  'a constructor changes': [A('public A(int x) {}'), A(''), 'new A(1);'],
  'only the superclass has the constructor': [A(''), { ...A('A(int x) {}', 'class A extends B'), ...B('') }, 'new A();'],
  'a field is removed': [A('public int x;'), A(''), 'int x = new A().x;'],
  'a field changes its type': [A('public static int x;'), A('public static long x;'), 'int x = A.x;'],
  'a constant is removed': [A('public static final int X = 1;'), A(''), 'int x = A.X;'],
  'an enum constant is removed': [A('X, Y', 'enum A'), A('Y', 'enum A'), 'Object x = A.X;'],
  'an enum loses a method': [A(`X; ${RUN}`, 'enum A'), A('X', 'enum A'), 'A.X.run();'],
  'an override of toString is removed': [A('public String toString() { return ""; }'), A(''), 'new A().toString();'],
  'an override of the JDK is removed': [
    A('public int size() { return 0; }', 'class A extends java.util.ArrayList<String>'),
    A('', 'class A extends java.util.ArrayList<String>'),
    'new A().size();',
  ],
  'a method moves up': [A(RUN), { ...A('', 'class A extends B'), ...B(RUN) }, 'new A().run();'],
  'a method moves down': [{ ...A(RUN), ...B('', 'class B extends A') }, { ...A(''), ...B(RUN, 'class B extends A') }, 'A a = new B(); a.run();'],
  'a method becomes a default one': [A(RUN), { ...A('', 'class A implements I'), ...I('default void run() {}') }, 'new A().run();'],
  'a static method moves to an interface': [A(STATIC_RUN), { ...A('', 'class A implements I'), ...I(STATIC_RUN) }, 'A.run();'],
  'a field moves to an interface': [A('public static Object x;'), { ...A('', 'class A implements I'), ...I('Object x = "" + 1f;') }, 'Object x = A.x;'],
  'an inherited method is removed': [A(RUN), A(''), 'class X extends A {} new X().run();'],
  'a method becomes static': [A(RUN), A(STATIC_RUN), 'new A().run();'],
  'a method is no longer static': [A(STATIC_RUN), A(RUN), 'A.run();'],
  'a field becomes static': [A('public int x;'), A('public static int x;'), 'int x = new A().x;'],
  'a class becomes an interface': [A(STATIC_RUN), A(STATIC_RUN, 'interface A'), 'A.run();'],
  'an interface becomes a class': [A(STATIC_RUN, 'interface A'), A(STATIC_RUN), 'A.run();'],
  'an implemented interface becomes a class': [I(''), I('', 'class I'), 'new I() {};'],
  'a class becomes abstract': [A(''), A('', 'abstract class A'), 'new A();'],
  'an extended class becomes abstract': [A(''), A('', 'abstract class A'), 'new A() {};'],
  'a method becomes private': [A(RUN), A('private void run() {}'), 'new A().run();'],
  'a method is kept to its package': [A(RUN), A('void run() {}'), 'new A().run();'],
  'a method becomes protected': [A(RUN), A('protected void run() {}'), 'new A().run();'],
  'a method that a subclass calls becomes protected': [A(RUN), A('protected void run() {}'), 'new A() { { run(); } };'],
  'a class is kept to its package': [A(STATIC_RUN), { A: `class A { ${STATIC_RUN} }` }, 'A.run();'],
  'a field that is written becomes final': [A('public int x;'), A('public final int x = 0;'), 'new A().x = 1;'],
  'a field that is read becomes final': [A('public int x;'), A('public final int x = 0;'), 'int x = new A().x;'],
  'an extended class becomes final': [A(''), A('', 'final class A'), 'new A() {};'],
  'a used class becomes final': [A(''), A('', 'final class A'), 'new A();'],
  'an interface becomes sealed': [I(''), I('final class Only implements I {}', 'sealed interface I'), 'new I() {};'],
  'an overridden method becomes final': [A(RUN), A('public final void run() {}'), `new A() { ${RUN} };`],
  'the method of a reference is removed': [A(STATIC_RUN), A(''), 'Runnable it = A::run;'],
  'the constructor of a reference is removed': [A(''), A('A(int x) {}'), 'Runnable it = A::new;'],
  'a method is removed that a switch calls': [A(STATIC_RUN), A(''), 'switch ("b") { case "a": break; case "b": A.run(); }'],
  'a removed method is called in a try': [A(STATIC_RUN), A(''), 'try { A.run(); } catch (NoSuchMethodError e) {}'],
  'the try catches only exceptions': [A(STATIC_RUN), A(''), 'try { A.run(); } catch (Exception e) {}'],
  'the try is for a resource': [A(STATIC_RUN), A(''), 'try (var it = new java.io.StringReader("")) { A.run(); }'],
  'an interface gains a method that is called': [{ ...A('public static void call(I it) {}'), ...I('') }, { ...CALLER, ...I('void run();') }, 'A.call(new I() {});'],
  'an interface gains a default method': [{ ...A('public static void call(I it) {}'), ...I('') }, { ...CALLER, ...I('default void run() {}') }, 'A.call(new I() {});'],
  'an interface gains a method that nothing calls': [I(''), I('void run();'), 'new I() {};'],
  "a lambda's method is renamed": [{ ...A('public static void call(I it) {}'), ...I('void go();') }, { ...CALLER, ...I('void run();') }, 'A.call(() -> {});'],
}; // prettier-ignore

const ALL = Object.entries(CASES).map(([title, [old, now, start]], place) => ({
  title,
  old,
  now,
  start,
  id: `c${place}`,
}));
const libraries = (version) =>
  Object.fromEntries(
    ALL.flatMap((it) => Object.entries(it[version]).map(([name, source]) => [`lib/${it.id}/${name}`, source])),
  );

let classes, outcomes, inherited;

beforeAll(() => {
  const mod = ALL.map(({ id, start }) => [
    `mod/${id}/Start`,
    `import lib.${id}.*; public class Start { public void onInitialize() { ${start} } }`,
  ]);
  const then = `
    for (String id : "${ALL.map(({ id }) => id).join(' ')}".split(" ")) for (String library : new String[] { "old", "now" }) {
      var path = new java.net.URL[] { new java.io.File("mod").toURI().toURL(), new java.io.File(library).toURI().toURL() };
      try (var loader = new java.net.URLClassLoader(path)) {
        Class<?> start = loader.loadClass("mod." + id + ".Start");
        start.getMethod("onInitialize").invoke(start.getConstructor().newInstance());
        System.out.println("ran " + id + library + " ok");
      } catch (Throwable thrown) {
        Throwable cause = thrown instanceof LinkageError ? thrown : thrown.getCause();
        System.out.println("ran " + id + library + (cause instanceof LinkageError ? " fails" : " " + cause));
      }
    }
    for (String name : "${[...JAVA_MEMBERS.keys()].join(' ')}".split(" ")) {
      Class<?> type = Class.forName(name.replace('/', '.'));
      for (var method : type.getMethods())
        if (!type.isInterface() || !java.lang.reflect.Modifier.isStatic(method.getModifiers())) System.out.println("has " + name + " " + method.getName());
    }`;
  const compiled = compileJava(
    { old: libraries('old'), now: libraries('now'), mod: Object.fromEntries(mod) },
    { against: { mod: ['old'] }, then },
  );
  const lines = (kind) =>
    compiled.output
      .split(/\r?\n/)
      .filter((it) => it.startsWith(kind))
      .map((it) => it.split(' ').slice(1));
  [classes, outcomes, inherited] = [compiled.classes, new Map(lines('ran')), lines('has')];
}, 180_000);

function jarsOf(id) {
  const library = (set, version) => fabricJar('lib', version, { entries: under(classes[set], `lib/${id}/`) });
  const entrypoints = { main: [`mod.${id}.Start`] };
  const mod = fabricJar('mod', '1.0.0', { entrypoints, entries: under(classes.mod, `mod/${id}/`) });
  return { old: library('old', '1.0.0'), now: library('now', '2.0.0'), mod };
}

const errorsIn = (problems) => inShort(problems.filter(({ severity }) => severity === 'error'));

it.each(ALL)('agrees with the JVM where $title', async ({ id }) => {
  const { old, now, mod } = jarsOf(id);
  expect(outcomes.get(`${id}old`)).toBe('ok');
  const expected = { ok: [], fails: ['error mod lib'] }[outcomes.get(`${id}now`)];

  const update = await vetIncoming(gameWithMods('fabric_1.20.1', { 'lib.jar': old, 'mod.jar': mod }), {
    'lib.jar': now,
  });
  expect(errorsIn(update.problems)).toEqual(expected);
  const addition = await vetIncoming(gameWithMods('fabric_1.20.1', { 'lib.jar': now }), { 'mod.jar': mod });
  expect(errorsIn(addition.problems)).toEqual(expected);

  const asItIs = await checkDeep(await readFolder(gameWithMods('fabric_1.20.1', { 'lib.jar': now, 'mod.jar': mod })));
  expect(asItIs.problems.map(({ mod, other }) => `error ${mod} ${other}`)).toEqual(expected);
});

it('has cases of both outcomes', () => {
  const failing = [...outcomes.values()].filter((it) => it === 'fails').length;
  expect([failing, ALL.length - failing]).toEqual([38, 16]);
});

it("knows every method that the listed classes of Java's hand down", () => {
  const isKnown = ([type, name]) => JAVA_MEMBERS.get(type).has(name) || JAVA_MEMBERS.get('java/lang/Object').has(name);
  expect(inherited.length).toBeGreaterThan(100);
  expect(inherited.filter((it) => !isKnown(it))).toEqual([]);
});
