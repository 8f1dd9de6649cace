import { z } from 'zod';
import type { SettingsChange } from './settings';

const word = z.string().min(1).max(512);
const words = z.array(word).max(20_000);
const none = z.strictObject({});

/** Unlike `z.record`, this keeps a key such as `__proto__`, which is a legal mod id. */
function byKey<Value>(value: z.ZodType<Value>) {
  const entries = z.array(z.tuple([word, value]));
  return z.custom<Record<string, Value>>(
    (given) => typeof given === 'object' && given !== null && entries.safeParse(Object.entries(given)).success,
  );
}

const staysInside = (path: string) => !/^[a-z]:|\0/i.test(path) && path.split(/[\\/]/).every((s) => s && s !== '..');
const gameFile = z.string().max(4096).refine(staysInside, 'must stay inside the game folder');
const gameFiles = z.array(gameFile).min(1).max(20_000);

const changes = byKey<SettingsChange>(
  z.strictObject({ mode: z.enum(['automatic', 'ask', 'off']).nullish(), branch: word.nullish() }),
);
const choices = z.strictObject({ untick: words.optional(), pick: byKey(word).optional(), force: words.optional() });

/**
 * What the page may send with each operation. It cannot name a path of its own: `dir` must be an instance in the
 * sidebar, which the engine looks up, and any other path must be one that the user picked or dropped.
 */
export function argumentSchemas(isChosen: (path: string) => boolean) {
  const chosen = z.string().refine(isChosen, 'must be a file or folder that you chose');
  const place = z
    .string()
    .refine((text) => /^https?:\/\//i.test(text) || isChosen(text), 'must be a web address or a path that you chose');
  const point = z
    .string()
    .refine((text) => /^@\d+$/.test(text) || isChosen(text), 'must be a point in history or a folder that you chose');
  const pin = z.strictObject({ jar: chosen, version: word.optional() });
  const releases = z.strictObject({ dir: chosen });
  const game = z.strictObject({ dir: z.string().min(1).max(4096) });
  const scope = z.strictObject({
    only: words.optional(),
    install: words.optional(),
    addFiles: z.array(chosen).optional(),
    settings: changes.optional(),
  });

  return {
    listGames: none,
    addFolder: z.strictObject({ path: chosen }),
    forgetFolder: game,
    forgetLauncher: game,
    openSample: none,
    setPlatform: game.extend({ platform: word.nullable() }),
    readPreLaunch: game,
    setPreLaunch: game.extend({ on: z.boolean() }),
    summarize: game,

    openFolder: game,
    readFolder: game,
    readIcon: game.extend({ icon: z.strictObject({ file: gameFile, entry: z.string().max(4096) }) }),
    locate: game.extend({ file: gameFile.optional() }),
    previewToggle: game.extend({ files: gameFiles, enabled: z.boolean() }),
    setEnabled: game.extend({ files: gameFiles, enabled: z.boolean() }),
    removeMods: game.extend({ files: gameFiles }),
    readHistory: game,
    undo: game.extend({ id: z.int().nonnegative() }),

    changeSettings: game.extend({ changes }),
    repairSettings: game.extend({ key: word }),
    skipVersion: game.extend({ key: word, version: word }),
    unskipVersions: game.extend({ key: word }),
    savePreset: game.extend({ name: word }),
    presetChanges: game.extend({ name: word }),
    applyPreset: game.extend({ name: word }),
    deletePreset: game.extend({ name: word }),
    freeze: game,

    review: game.extend({ scope }),
    replan: z.strictObject({ review: z.int(), choices }),
    applyReview: z.strictObject({ review: z.int(), choices, shown: z.array(z.object({ key: word, to: word })) }),
    readSources: none,
    readModrinthUse: game,
    enableSource: z.strictObject({ id: z.string().max(4096), enabled: z.boolean() }),
    answerModrinthNotice: z.strictObject({ allow: z.boolean() }),
    addIndex: z.strictObject({ format: z.enum(['mdn', 'mcip', 'minepkg']), location: place, name: word.optional() }),
    removeIndex: z.strictObject({ id: z.string().max(4096) }),

    buildContainer: z.strictObject({
      stage0: chosen,
      out: chosen,
      slug: word,
      displayName: word.optional(),
      branch: word.optional(),
      pin: pin.optional(),
      stage2: pin.optional(),
    }),
    repinContainer: z.strictObject({
      container: chosen,
      out: chosen.optional(),
      branch: word.optional(),
      pin: pin.nullish(),
      stage2: pin.nullish(),
    }),
    verifyContainer: z.strictObject({ path: chosen }),
    exportPack: game.extend({
      format: z.enum(['mrpack', 'packwiz', 'minepkg']),
      out: chosen,
      name: word.optional(),
      version: word.optional(),
      include: z.array(gameFile),
      embed: z.boolean(),
    }),
    installPack: game.extend({
      source: place,
      optional: z.boolean(),
      prune: z.boolean(),
      force: z.boolean(),
      dryRun: z.boolean(),
    }),
    diffPack: game.extend({ from: point, to: point.optional() }),
    listReleases: releases,
    publishRelease: releases.extend({
      slug: word,
      jar: chosen,
      version: word.optional(),
      platforms: words.min(1),
      branch: word.optional(),
      notes: z.string().max(1_000_000).optional(),
    }),
    promoteRelease: releases.extend({ slug: word, version: word, from: word, to: word }),
    writeStaticSite: releases.extend({ out: chosen, baseUrl: word }),

    choosePaths: z.strictObject({
      title: word,
      kind: z.enum(['folder', 'file', 'files', 'new-file']),
      extensions: z.array(z.string().regex(/^\w{1,10}$/)).optional(),
      name: word.regex(/^[^\\/]+$/).optional(),
    }),
    showInFolder: z.union([game.extend({ file: gameFile.optional() }), z.strictObject({ path: chosen })]),
    copyText: z.strictObject({ text: z.string().max(4_000_000) }),
    copyDiagnostics: game.partial(),
    logPageError: z.strictObject({ text: z.string().max(8000) }),
  };
}

export type ArgumentSchemas = ReturnType<typeof argumentSchemas>;
