import { describe, expect, it } from 'vitest';
import { readCrash } from '../../formats/logs/crash';
import { crashReport, entry, trace } from '../../testing/crashes';
import { RULES, diagnoseCrash } from './diagnose';

const IN_MOD = 'org.example.lantern.Wick.burn(Wick.java:3) ~[lantern-1.0.jar%23201!/:1.0]';
const LIST = [
  '\t\tlantern-1.0.jar |Lantern |lantern |1.0 |DONE |Manifest: NOSIGNATURE',
  '\t\tshelf-2.0.jar |Shelf |shelf |2.0 |DONE |Manifest: NOSIGNATURE',
].join('\n');

/** A mod is in every trace, so that a rule which blames nobody shows that it does not. */
const thrown = (message, options = {}) => crashReport(trace(message, IN_MOD), { details: LIST, ...options });
const died = (message) => trace(`Exception in thread "main" ${message}`, 'cpw.mods.modlauncher.Launcher.main');
const fabric = (...lines) =>
  [
    entry('ERROR', 'Incompatible mods found!'),
    trace(
      ['net.fabricmc.loader.impl.FormattedException: No.', ...lines].join('\n\t - '),
      'net.fabricmc.loader.Knot.init',
    ),
  ].join('\n');
const oldFabric = (text) =>
  `${entry('FATAL', 'A critical error occurred')}\nnet.fabricmc.loader.discovery.ModResolutionException: ${text}`;
const forge = (message) =>
  crashReport('java.lang.Exception: Mod Loading has failed', {
    sections: `-- MOD lantern --\nDetails:\n\tFailure message: ${message}\n\tMod Version: 1.0\n\tException message: MISSING\n`,
    details: LIST,
  });
const quilt = (text) => `---- Quilt Loader: Failed to load ----\n\n-- Error 1 --\n\n${text}\n\n-- Plugin State --\n`;
const mandatory = (other, actual) =>
  `${entry('ERROR', 'Missing or unsupported mandatory dependencies:')}\n\tMod ID: '${other}', Requested by: 'lantern', Expected range: '[3,)', Actual version: '${actual}'`;
const native = (frame) =>
  `#\n# A fatal error has been detected by the Java Runtime Environment:\n# Problematic frame:\n# ${frame}\n`;
const MIXIN = 'org.spongepowered.asm.mixin.injection.throwables.InvalidInjectionException';
const LANTERN = "Mod 'Lantern' (lantern) 1.0";

/** By rule: texts, each with the ids of its suspects. */
const SAMPLES = {
  'java-required': [
    [fabric(`${LANTERN} requires version 21 or later of 'Some VM' (java), but only the wrong version is present: 17!`)],
    [oldFabric('Could not find required mod: lantern requires {java @ [>=16]}')],
  ],
  'duplicate-mod': [
    [`${entry('ERROR', 'Found duplicate mods:')}\n\tMod ID: 'lantern' from mod files: a.jar, b.jar`, 'lantern'],
    [entry('ERROR', 'Found a duplicate mod Lantern at [mods/a.jar, mods/b.jar]'), 'Lantern'],
    [oldFabric("Duplicate versions for mod ID 'lantern': [1.0 at a.jar]"), 'lantern'],
    [forge('Mod lantern is present in multiple files: lantern-1.0.jar, shelf-2.0.jar'), 'lantern', 'shelf'],
    [quilt('Duplicate mod: lantern'), 'lantern'],
  ],
  'split-package': [
    [died('java.lang.module.ResolutionException: Modules lantern and shelf export package a.b to module c'), 'lantern'],
  ],
  'wrong-game-version': [
    [
      fabric(
        `${LANTERN} requires any 1.19.x version of 'Minecraft' (minecraft), but only the wrong version is present: 1.20!`,
      ),
      'lantern',
    ],
    [entry('ERROR', 'The mod lantern does not wish to run in Minecraft version Minecraft 1.8.'), 'lantern'],
    [mandatory('minecraft', '1.20.1'), 'lantern'],
  ],
  'missing-dependency': [
    [fabric(`${LANTERN} requires any version of oil, which is missing!`), 'lantern'],
    [`${mandatory('oil', '[MISSING]')}\n${died('java.lang.NoClassDefFoundError: org/example/oil/Can')}`, 'lantern'],
    [
      forge('Mod §elantern§r requires §6oil§r §o1 or above§r\n\t\t§7Currently, §6oil§r§7 is §o§nnot installed'),
      'lantern',
    ],
    [entry('ERROR', 'The mod lantern (Lantern) requires mods [oil] to be available'), 'lantern'],
    [quilt('Lantern requires any version of oil, which is missing!'), 'Lantern'],
  ],
  'incompatible-mods': [
    [
      fabric(
        `${LANTERN} is incompatible with any version of mod 'Shelf' (shelf), yet a conflicting version is present: 2!`,
      ),
      'lantern',
    ],
    [forge('Mod lantern is incompatible with shelf any\n\t\tCurrently, shelf is 2.0'), 'lantern', 'shelf'],
  ],
  'unmet-dependency': [
    [
      fabric(`${LANTERN} requires version 3 of mod 'Shelf' (shelf), but only the wrong version is present: 2!`),
      'lantern',
    ],
    [forge('Mod lantern requires shelf 3 or above\n\t\tCurrently, shelf is 2.0'), 'lantern', 'shelf'],
    [
      died('net.minecraftforge.fml.common.MissingModsException: Mod lantern (Lantern) requires [forge@[15,)]'),
      'lantern',
    ],
  ],
  'language-provider': [
    [forge('Mod File lantern-1.0.jar needs language provider kotlinforforge:4 or above to load'), 'lantern'],
  ],
  'wrong-loader': [[forge('File mods/lantern-1.0.jar is a Fabric mod and cannot be loaded'), 'lantern']],
  'dependency-cycle': [[forge('Detected a mod dependency cycle: lantern, shelf'), 'lantern']],
  'refused-mods': [[fabric("Die Mod 'Lantern' (lantern) 1.0 benötigt oil, aber das fehlt!"), 'lantern']],
  'heap-refused': [
    ['Error occurred during initialization of VM\nCould not reserve enough space for 4194304KB object heap'],
  ],
  'computer-memory': [['# There is insufficient memory for the Java Runtime Environment to continue.']],
  'game-memory': [[thrown('java.lang.OutOfMemoryError: Metaspace')]],
  'java-too-old': [[thrown('java.lang.UnsupportedClassVersionError: a/B is newer (class file version 65.0)')]],
  'java-too-new': [[thrown('java.lang.IllegalArgumentException: Unsupported class file major version 69')]],
  'java-kind': [["Unrecognized VM option 'UseFastCarts'\nError: Could not create the Java Virtual Machine."]],
  'driver-crash': [[native('C  [nvoglv64.dll+0x1234]')], [native('C  [radeonsi_dri.so+0x1234]')]],
  'no-opengl': [[thrown('java.lang.IllegalStateException: GLFW error 65543: no such profile')]],
  'loading-screen': [
    [crashReport(trace('java.lang.IllegalStateException: lost', 'cpw.mods.fml.client.SplashProgress.finish'))],
  ],
  'native-library': [
    [crashReport(trace('java.lang.UnsatisfiedLinkError: no such file', 'org.lwjgl.system.Library.load'))],
  ],
  'jar-name': [[died("java.lang.IllegalArgumentException: 1.2: Invalid module name: '1' is not a Java identifier")]],
  'refused-service': [
    [died('cpw.mods.modlauncher.InvalidLauncherSetupException: Invalid Services found lantern'), 'lantern'],
  ],
  'graphics-overlay': [[thrown('java.lang.RuntimeException: RivaTuner Statistics Server is in the way')]],
  'textures-too-large': [
    [thrown('net.minecraft.StitcherException: Unable to fit. Maybe try a lower resolution resourcepack?')],
  ],
  'damaged-jar': [
    [
      died('java.lang.RuntimeException: Error analyzing [/game/mods/lantern-1.0.jar]: java.util.zip.ZipException'),
      'lantern',
    ],
    [thrown('java.util.zip.ZipException: zip END header not found')],
  ],
  'changed-game-jar': [[thrown('java.lang.SecurityException: SHA-256 digest error for a.class')]],
  'broken-installation': [['Error: Could not find or load main class net.fabricmc.Knot']],
  'unpacked-mod': [[entry('FATAL', 'Extracted mod jars found, loading will NOT continue')]],
  'damaged-world': [[thrown('java.lang.IllegalStateException: Overworld settings missing')]],
  'disk-full': [[thrown('java.io.IOException: No space left on device')]],
  'already-running': [[thrown('net.minecraft.LockException: world/session.lock: already locked')]],
  'debug-crash': [[thrown('java.lang.Throwable', { description: 'Manually triggered debug crash' })]],
  'native-crash': [[native('V  [libjvm.so+0x1234]')]],
  'forge-config': [
    [thrown('a.ConfigException: Failed loading config file shelf-client.toml of type CLIENT for modid shelf'), 'shelf'],
  ],
  'server-properties': [
    [
      crashReport(
        trace('java.lang.IllegalArgumentException: Malformed \\uxxxx encoding.', 'java.util.Properties.load'),
      ),
    ],
  ],
  'unreadable-config': [
    [
      crashReport(trace('com.google.gson.JsonSyntaxException: EOF', 'org.example.lantern.Config.load'), {
        details: LIST,
      }),
      'lantern',
    ],
  ],
  'mixin-library': [[died('java.lang.ClassNotFoundException: org.spongepowered.asm.launch.MixinTweaker')]],
  'mixin-conflict': [
    [
      thrown(
        `${MIXIN}: in shelf.mixins.json:A cannot inject into b merged by org.example.lantern.mixin.B with priority 1`,
      ),
      'shelf',
      'lantern',
    ],
  ],
  'mixin-failed': [
    [thrown(`${MIXIN}: no target in boards.mixins.json:A from mod shelf`), 'shelf'],
    [thrown(`${MIXIN}: no target in mixins.shelf-common.json:A. Using refmap x.refmap.json`), 'shelf'],
  ],
  'client-mod-on-server': [
    [thrown('java.lang.RuntimeException: Attempted to load class a/B for invalid dist DEDICATED_SERVER'), 'lantern'],
  ],
  'missing-class': [[thrown('java.lang.NoClassDefFoundError: org/example/shelf/Board'), 'lantern', 'shelf']],
  'changed-code': [
    [thrown("java.lang.NoSuchMethodError: 'void org.example.shelf.Board.hold(int)'"), 'lantern', 'shelf'],
    [
      thrown('java.lang.AbstractMethodError: Receiver class org.example.shelf.Board does not define it'),
      'shelf',
      'lantern',
    ],
  ],
  'too-many-ids': [[thrown('java.lang.RuntimeException: Invalid id 4096 - maximum id range exceeded.')]],
  'broken-data': [[thrown('java.lang.IllegalStateException: Feature order cycle found')]],
  frozen: [[thrown('java.lang.Error: Watchdog', { description: 'Watching Server' }), 'lantern']],
  'frozen-game': [[entry('FATAL', 'Considering it to be crashed, server will forcibly shutdown.', 'Server Watchdog')]],
  ticking: [
    [
      crashReport(trace('java.lang.NullPointerException', 'net.minecraft.Mob.tick'), {
        description: 'Ticking entity',
        sections: '-- Entity being ticked --\nDetails:\n\tEntity Type: shelf:moth (a.B)\n',
      }),
      'shelf',
    ],
  ],
  'mod-failed': [
    [thrown('java.lang.NullPointerException'), 'lantern'],
    [
      crashReport('a.LoaderException', {
        details: '\tUC\tshelf{1} [Shelf] (s.jar)\n\tUCE\tlantern{1} [Lantern] (l.jar)',
      }),
      'lantern',
    ],
    [
      thrown(
        "java.lang.RuntimeException: Could not execute entrypoint stage 'main' due to errors, provided by 'shelf'!",
      ),
      'shelf',
      'lantern',
    ],
    [crashReport(trace('java.lang.NullPointerException', 'net.minecraft.Mob.handler$zab000$shelf$onTick')), 'shelf'],
  ],
};

describe.each(RULES)('$id', ({ id, cause }) => {
  it('recognises its kind, and blames the right mods in order', () => {
    expect(SAMPLES[id].length).toBeGreaterThan(0);
    for (const [text, ...suspects] of SAMPLES[id]) {
      const found = diagnoseCrash(readCrash(text));
      expect([found.rule, found.cause, found.suspects.map((it) => it.id)], text).toEqual([id, cause, suspects]);
      expect(`${found.summary} ${found.advice}`).not.toMatch(/[{}]|undefined/);
    }
  });
});

it('says that it does not know where no mod is in the trace', () => {
  const text = crashReport(trace('java.lang.NullPointerException', 'net.minecraft.Mob.tick'), { details: LIST });
  expect(diagnoseCrash(readCrash(text))).toMatchObject({ crashed: true, cause: 'unknown', suspects: [] });
});

it('names the Java that a class needs', () => {
  expect(diagnoseCrash(readCrash(SAMPLES['java-too-old'][0][0])).advice).toContain('Java 21 or later');
});

it('passes over a mod that failed only because another did', () => {
  const section = (id, error) =>
    `-- MOD ${id} --\nDetails:\n\tFailure message: X (${id}) has failed to load correctly\n\t\t${error}\n\tMod Version: 1\n\tException message: ${error}\n`;
  const sections =
    section('shelf', 'java.lang.NoClassDefFoundError: Could not initialize class a.B') +
    section('lantern', 'java.lang.NullPointerException');
  const { cause, suspects } = diagnoseCrash(readCrash(crashReport('java.lang.Exception: failed', { sections })));
  expect([cause, suspects[0].id]).toEqual(['mod-error', 'lantern']);
});
