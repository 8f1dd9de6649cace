// Which ordinary mods a boot looks at, and whether it may ask Modrinth about them.
import type { BootReport } from '../../../shared/boot';
import { CONSENT } from '../../../shared/consent';
import { WHOLE_PROMPT, type Reply } from '../../../shared/prompt';
import type { ReviewScope } from '../../../shared/updates';
import { requirePlatform, type Game } from '../../game/instances/game';
import { markModrinthNoticeSeen, modrinthNotice, sourcesNeedingConsent } from '../../sources/preferences';
import { answerConsent } from '../sources/consent';
import { LONGEST_WAIT_MS, type BootOptions } from './options';
import { remindTomorrow } from './reminders';

const NOT_AGREED =
  'Mods with no setting of their own were not checked, as nobody has agreed yet to ask Modrinth about them. ' +
  'Open Loadstone, or run "loadstone update" once.';

async function askConsent(game: Game, { ask, canAsk }: BootOptions): Promise<Reply | undefined> {
  if ((await canAsk?.()) === false) return undefined;
  const { title, text, yes, no } = CONSENT;
  const replies = await ask({
    title: game.name,
    items: [],
    topic: { kind: 'consent', title, paragraphs: [text], yes, no },
  });
  const reply = replies[WHOLE_PROMPT];
  if (reply === 'accept' || reply === 'decline') await answerConsent(reply === 'accept');
  if (reply === 'tomorrow') await remindTomorrow(game.dir);
  return reply;
}

/** `hasSet`: some mod was set to Automatic or Ask me. `everyMod`: the ones with no setting are wanted too. */
export async function scopeOfBoot(
  game: Game,
  options: BootOptions,
  { hasSet, everyMod }: { hasSet: boolean; everyMod: boolean },
  report: BootReport,
): Promise<{ scope?: ReviewScope; reply?: Reply }> {
  requirePlatform(game);
  const scope = { boot: true, everyMod, withinMs: options.askNow ? LONGEST_WAIT_MS : undefined } as const;
  const notice = modrinthNotice();
  if (!notice) return { scope };
  if (everyMod && !options.answer) {
    const reply = await askConsent(game, options);
    if (reply === 'accept' || reply === 'decline') return { scope, reply };
    if (reply)
      return { reply, scope: hasSet ? { ...scope, everyMod: false, without: sourcesNeedingConsent() } : undefined };
    if (!hasSet) {
      report.warnings.push(NOT_AGREED);
      return {};
    }
  }
  // Setting a mod's mode asks for its updates, and so does a script that says --every-mod.
  report.warnings.push(notice);
  await markModrinthNoticeSeen().catch(() => undefined);
  return { scope: { ...scope, everyMod: everyMod && options.answer !== undefined } };
}
