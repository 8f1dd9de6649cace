// Logs and reports in the game's layouts, about mods that do not exist.

/** An exception with a frame for each `pkg.Class.method`. One with brackets of its own is taken as it is. */
export const trace = (message, ...places) =>
  [message, ...places.map((place) => `\tat ${place.includes('(') ? place : `${place}(Source.java:12)`}`)].join('\n');

export const entry = (level, text, thread = 'main') => `[10:15:00] [${thread}/${level}]: ${text}`;

export const crashReport = (error, { description = 'Unexpected error', sections = '', details = '' } = {}) =>
  [
    '---- Minecraft Crash Report ----\n// Oh dear.\n',
    `Time: 2024-03-01 10:15:00\nDescription: ${description}\n`,
    `${error}\n\n`,
    'A detailed walkthrough of the error, its code path and all known details is as follows:\n',
    sections,
    `-- System Details --\nDetails:\n${details}\n`,
  ].join('\n');

/** A report of an error in the code of the mod `id`, whose jar `classOf` can give the class to. */
export const crashIn = (id) =>
  crashReport(
    trace('java.lang.IllegalStateException: no wick', `org.example.${id}.Main.tick`, 'net.minecraft.class_310.run'),
  );

export const classOf = (id) => ({ [`org/example/${id}/Main.class`]: '' });

export const GOOD_START = [
  entry('INFO', 'Loading Minecraft 1.20.1 with Fabric Loader 0.16.0'),
  entry('INFO', 'Sound engine started', 'Render thread'),
  entry('INFO', 'Stopping!', 'Render thread'),
].join('\n');
