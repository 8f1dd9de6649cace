import { z } from 'zod';
import type { SettingsChange } from '../../shared/settings';

const word = z.string().min(1).max(512);
const words = z.array(word).max(20_000);

/** Unlike `z.record`, this keeps a key such as `__proto__`, which is a legal mod id. */
function byKey<Value>(value: z.ZodType<Value>) {
  const entries = z.array(z.tuple([word, value]));
  return z.custom<Record<string, Value>>(
    (given) => typeof given === 'object' && given !== null && entries.safeParse(Object.entries(given)).success,
  );
}

const staysInside = (path: string) => !/^[a-z]:|\0/i.test(path) && path.split(/[\\/]/).every((s) => s && s !== '..');
const gameFile = z.string().max(4096).refine(staysInside, 'must stay inside the game folder');

/**
 * What the operations build their argument schemas from. The page cannot name a path of its own: `dir` must be an
 * instance in the sidebar, which the engine looks up, and any other path must be one that the user picked or dropped.
 */
export function inputsFor(isChosen: (path: string) => boolean) {
  return {
    z,
    word,
    words,
    byKey,
    dir: z.string().min(1).max(4096),
    gameFile,
    gameFiles: z.array(gameFile).min(1).max(20_000),
    chosen: z.string().refine(isChosen, 'must be a file or folder that you chose'),
    place: z
      .string()
      .refine((text) => /^https?:\/\//i.test(text) || isChosen(text), 'must be a web address or a path that you chose'),
    point: z
      .string()
      .refine((text) => /^@\d+$/.test(text) || isChosen(text), 'must be a point in history or a folder that you chose'),
    settingsChanges: byKey<SettingsChange>(
      z.strictObject({ mode: z.enum(['automatic', 'ask', 'off']).nullish(), branch: word.nullish() }),
    ),
  };
}

export type Inputs = ReturnType<typeof inputsFor>;
