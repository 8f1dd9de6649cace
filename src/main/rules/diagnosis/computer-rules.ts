// Memory, Java, drivers and the game's own files. A mod may be in the trace, and is only where it struck.
import { REPAIR_GAME, SEARCH, type Rule } from './rule';

const memory = { cause: 'out-of-memory', reads: 'error' } as const;
const java = { cause: 'java-version', reads: 'error' } as const;
const graphics = { cause: 'graphics-driver', reads: 'error' } as const;
const damaged = { cause: 'damaged-file', reads: 'error' } as const;
const other = { cause: 'unknown', reads: 'error' } as const;

const NEW_DRIVER = 'Install the newest driver from the maker of your graphics card. If you use shaders, turn them off.';
const OLDER_JAVA = 'Choose the Java that is made for this Minecraft: 8 up to 1.16, 17 up to 1.20.4, then 21 or later.';

export const COMPUTER_RULES: Rule[] = [
  {
    ...memory,
    id: 'heap-refused',
    reads: 'log',
    patterns: [
      /Could not reserve enough space for|Invalid (?:maximum|initial) heap size|Too small (?:maximum|initial) heap/,
      /exceeds the maximum representable size|Initial heap size set to a larger value/,
    ],
    says: 'Java could not start with the amount of memory that it was told to use.',
    advice: 'Change the amount in your launcher. A 32-bit Java cannot use more than about 1 GB: get a 64-bit one.',
  },
  {
    ...memory,
    id: 'computer-memory',
    patterns: [/insufficient memory for the Java|Out of Memory Error \(|unable to create (?:new )?native thread/],
    says: 'The computer ran out of memory.',
    advice: 'Close other programs, or give the game less memory in your launcher, so that some is left for the rest.',
  },
  {
    ...memory,
    id: 'game-memory',
    patterns: [/java\.lang\.OutOfMemoryError/],
    says: 'The game ran out of memory.',
    advice: 'Give it more memory in your launcher, or lower the render distance.',
  },
  {
    ...java,
    id: 'java-too-old',
    patterns: [
      /UnsupportedClassVersionError/,
      /compatibility level JAVA_\d{1,2} could not be set/,
      /Unrecognized option: (?:--add-|-p\b)|Could not find or load main class @/,
    ],
    says: 'The game or a mod needs a newer Java than the one that it was started with.',
    advice: 'Choose {java} for this instance in your launcher.',
  },
  {
    ...java,
    id: 'java-too-new',
    patterns: [
      /AppClassLoader cannot be cast to|Unsupported class file major version|NoSuchFieldException: (?:ucp|modifiers)/,
      /InaccessibleObjectException|because module java\.base does not (?:export|open)/,
      /(?:ClassNotFoundException|NoClassDefFoundError): (?:jdk.nashorn|javax.xml.bind|java.util.jar.Pack200)/,
      /(?:NoSuchMethod\w{5,9}|no such method): .{0,60}sun\.(?:misc|security|reflect)\./,
      /Cannot read the array length because "urls" is null/,
    ],
    says: 'This Java is too new for this Minecraft and its mod loader.',
    advice: OLDER_JAVA,
  },
  {
    ...java,
    id: 'java-kind',
    reads: 'log',
    patterns: [
      /Open ?J9 is (?:not supported|incompatible)|unsupported Java Virtual Machine|NSWindow drag regions should only|Unrecognized VM option/,
    ],
    says: 'The game does not run on this build of Java, or with these Java arguments.',
    advice: 'Choose the Java that your launcher offers, and remove any Java arguments that you added.',
  },
  {
    ...graphics,
    id: 'driver-crash',
    patterns: [
      /^# C {1,4}\[(?:ati[o\d]|amd|nv[od]|ig[\dxdc]|opengl32|lib(?:nvidia|GL[X.]|gallium)|\w{1,20}_dri\.so|Apple\w{0,12}(?:GL|Graphics)|GLEngine|AMDRadeon)/im,
      /^[jJ] .{0,40}org\.lwjgl\.opengl\./m,
    ],
    says: 'The graphics driver crashed.',
    advice: NEW_DRIVER,
  },
  {
    ...graphics,
    id: 'no-opengl',
    patterns: [
      /Pixel format not accelerated|Couldn't set pixel format|does not appear to support OpenGL|GLXBadFBConfig/,
      /GLFW error (?:6554[2-5]|before init)|org\.lwjgl\.(?:LWJGL|opengl\.OpenGL)Exception/,
      /No OpenGL context found|Failed to (?:create (?:the )?(?:GLFW )?window|initialize GLFW|find a valid GLFW profile)/i,
    ],
    says: 'The game could not use the graphics card.',
    advice: NEW_DRIVER,
  },
  {
    ...graphics,
    id: 'loading-screen',
    patterns: [/Exception|Error/],
    within: /\.SplashProgress|\.earlydisplay\./,
    says: 'Forge’s loading screen does not work with this graphics driver.',
    advice:
      'Update the driver, or turn the screen off: enabled=false in config/splash.properties, or earlyWindowControl=false in config/fml.toml.',
  },
  {
    ...graphics,
    id: 'graphics-overlay',
    patterns: [/RivaTuner Statistics Server/],
    says: 'RivaTuner, which draws over games, got in the way of the graphics driver.',
    advice: 'Close or update RivaTuner and MSI Afterburner.',
  },
  {
    ...graphics,
    id: 'textures-too-large',
    patterns: [/Maybe try a lower ?resolution (?:resource|texture) ?pack/],
    says: 'The textures are too large for the graphics card.',
    advice: 'Use a resource pack with a lower resolution.',
  },
  {
    ...damaged,
    id: 'damaged-jar',
    blames: 'match',
    patterns: [
      /(?:Error analyzing \[|Failed to (?:create secure jar for|load mod file|open) "?)(?<jars>[^\]"\n]{1,300}\.jar)/,
      /File (?<jars>.{1,300}?) is not a (?:jar|valid mod) file/,
      /java\.util\.zip\.Zip(?:Exception|Error)|zip END header not found|Invalid or corrupt jarfile/,
    ],
    says: 'A jar is damaged or incomplete.',
    advice: 'Download it again. If the health check names no mod, repair the instance in your launcher.',
  },
  {
    ...damaged,
    id: 'changed-game-jar',
    patterns: [/SecurityException: .{0,200}(?:digest error|signer information does not match|Invalid signature file)/],
    says: 'One of the game’s files was changed or damaged, and no longer matches its signature.',
    advice: REPAIR_GAME,
  },
  {
    ...damaged,
    id: 'broken-installation',
    patterns: [
      /Cannot find launch target|Could not find or load main class|Failed to find Minecraft resource version/,
      /Invalid paths argument, contained no existing paths|Could not find net\/minecraft\/\S{1,60}\.class/,
      /couldn't locate the game|Please try to reinstall NeoForge|Found multiple arguments for option/,
      /ClassNotFoundException: (?:net\.minecraft\.(?:client\.main\.Main|launchwrapper)|\S{1,60}\.FML\w{0,6}Tweaker)/,
      /UnsatisfiedLinkError: .{0,200}(?:lwjgl|glfw|openal)|Module \S{1,100} not found, required by (?:cpw|net\.)/i,
    ],
    says: 'Minecraft or the mod loader is not installed completely.',
    advice: REPAIR_GAME,
  },
  {
    ...damaged,
    id: 'native-library',
    patterns: [/UnsatisfiedLinkError/],
    within: /^org\.lwjgl\./,
    says: 'One of the game’s libraries for graphics and sound is missing, or is made for another kind of computer.',
    advice: REPAIR_GAME,
  },
  {
    ...damaged,
    id: 'jar-name',
    patterns: [/Invalid module name: '.{0,100}' is not a Java identifier/],
    says: 'Java cannot make a module name from the file name of a mod.',
    advice: 'Rename your jars so that each begins with a Latin letter.',
  },
  {
    ...damaged,
    id: 'unpacked-mod',
    reads: 'log',
    patterns: [/Extracted mod jars found|appear to be extracted jar files/],
    says: 'A mod was unpacked into the mods folder.',
    advice: 'Delete the unpacked folder, and put the .jar file itself there.',
  },
  {
    ...damaged,
    id: 'damaged-world',
    patterns: [/Overworld settings missing|ChunkNibbleArrays should be|Exception reading \S{0,200}level\.dat/],
    says: 'The world is damaged, or was saved by another version of Minecraft.',
    advice: 'Open it with the version that saved it, or restore it from a backup.',
  },
  {
    ...other,
    id: 'disk-full',
    patterns: [/No space left on device|not enough space on the disk/],
    says: 'The drive is full.',
    advice: 'Free some space.',
  },
  {
    ...other,
    id: 'already-running',
    patterns: [/being used by another process|session\.lock: already locked|has locked a portion of the file/],
    says: 'Another program is using the game’s files. The game may be running already.',
    advice: 'Close every copy of the game, or restart the computer.',
  },
  {
    ...other,
    id: 'debug-crash',
    patterns: [/Manually triggered debug crash/],
    says: 'The game was crashed on purpose, by holding F3 and C.',
    advice: 'Nothing is wrong. Start it again.',
  },
  {
    ...other,
    id: 'native-crash',
    patterns: [/^# [CVJj] {1,4}\[?(?<detail>[\w.-]{3,80})[+\]]/m],
    says: 'Java itself crashed, in {detail}. The log does not say why.',
    advice: `Update Java and your drivers. If it happens every time: ${SEARCH}`,
  },
];
