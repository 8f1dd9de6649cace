// Forge's update JSON names a newer version and a page, but no file, so all that it can give is a notice.
import pLimit from 'p-limit';
import { z } from 'zod';
import { LoadstoneError, toFailure } from '../../../shared/errors';
import { compareModVersions } from '../../../shared/versions/compare';
import { Http } from '../../system/net/http';
import { parseDocument } from '../../formats/indexes/document';
import type { Findings, InstalledMod, Notice, Source, Target } from '../source';
import { maybe, text } from '../tolerant';
import { webAddress } from '../web-address';

const texts = z.record(z.string(), maybe(text));
const document = z.looseObject({ homepage: maybe(z.string()), promos: texts });

const compare = (a: string, b: string) => compareModVersions('forge', a, b);

/** What Forge's own checker would point the player to. */
export function noticeFrom(json: unknown, minecraft: string, installed: string): Notice | undefined {
  const { data } = document.safeParse(json);
  if (!data) {
    throw new LoadstoneError('bad-response', 'Its update page holds no list of versions.', {
      remedy: "Look for updates on the mod's own site.",
    });
  }
  const [recommended, latest] = ['recommended', 'latest'].map((kind) => data.promos[`${minecraft}-${kind}`]);
  const to = recommended && compare(installed, recommended) <= 0 ? recommended : latest;
  if (!to || compare(installed, to) >= 0) return undefined;
  const notes = Object.entries(texts.safeParse(data[minecraft]).data ?? {})
    .filter(([version]) => compare(version, installed) > 0 && compare(version, to) <= 0)
    .sort(([a], [b]) => compare(b, a))
    .map(([version, changes = '']) => ({ version, text: changes }));
  return { to, url: webAddress(data.homepage), notes };
}

export function forgeJsonSource({ env, platform }: Target): Source {
  return {
    async check(mods, task) {
      const findings: Findings = { known: new Map(), failures: [] };
      const checkOne = async ({ key, version, updateUrl }: InstalledMod) => {
        // Templates leave a made-up address in many jars.
        const url = webAddress(updateUrl);
        if (!url || /(^|\.)(example\.(com|org|net|invalid)|myurl\.me)$/.test(new URL(url).hostname)) return;
        try {
          const json = parseDocument(await new Http(env, task).bytes(url), url);
          findings.known.set(key, { releases: [], notice: noticeFrom(json, platform.minecraft, version) });
        } catch (error) {
          findings.failures.push({ key, failure: toFailure(error) });
        }
      };
      const limit = pLimit(8);
      await Promise.all(mods.map((mod) => limit(checkOne, mod)));
      return findings;
    },
  };
}
