// What sets a candidate apart from an ordinary update, so that the user must hear of it or agree to it.
import type { Mod } from '../../formats/metadata/mod';
import { plainName, type Release } from '../../sources/source';
import type { Candidate, Hold } from './plan-mod';

const remarked = (candidate: Candidate, remark: string): Candidate => ({
  ...candidate,
  remarks: [...(candidate.remarks ?? []), remark],
});

/** A project's own add-on is published beside it and needs it. It is no successor. */
export const maySucceed = (mod: Mod, formerId: string): boolean =>
  !mod.relations.some(({ id, kind }) => id === formerId && kind === 'needs');

export function asRenamed(candidate: Candidate, mod: Mod, former: { id: string; name: string }): Candidate {
  const says = `changes its id from ${former.id} to ${mod.id}. Worlds may lose what it added under the old one.`;
  const hold: Hold = { cause: 'renamed', reason: `${former.name} ${says} Pick this version to take it.` };
  const isAlike = plainName(mod.id) === plainName(former.id) || plainName(mod.name) === plainName(former.name);
  return { ...remarked(candidate, `It ${says}`), formerId: former.id, [isAlike ? 'atBoot' : 'unlessAsked']: hold };
}

export function asUnverified(candidate: Candidate): Candidate {
  const reason = 'Its source gives no checksum, so the file cannot be verified.';
  const unlessAsked: Hold = { cause: 'unverified', reason: `${reason} Pick this version to install it all the same.` };
  return { ...remarked(candidate, reason), unlessAsked };
}

export const asOlder = (candidate: Candidate, installed: string): Candidate => ({
  ...remarked(candidate, `This is older than ${installed}, which will not be offered again.`),
  isOlder: true,
});

export const manualHold = ({ page, sha1 }: NonNullable<Release['blocked']>): Hold => ({
  cause: 'manual',
  reason: `Its author allows downloads only from its page: ${page}`,
  url: page,
  sha1,
});
