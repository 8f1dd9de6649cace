import { LoadstoneError } from '../../shared/errors';
import { sameOrigin } from './web-address';

export interface Service {
  /** Without a slash at its end. */
  base: string;
  /** The user named another server for it. */
  isMoved: boolean;
  /** Plain HTTP is the user's choice for the server that they named, and for no other. */
  owns(url: string): boolean;
}

export function serviceAt(given: string | undefined, usual: string): Service {
  const isMoved = Boolean(given?.trim());
  const base = (given?.trim() || usual).replace(/\/+$/, '');
  return { base, isMoved, owns: (url) => isMoved && sameOrigin(url, base) };
}

export const notUnderstood = (service: string): LoadstoneError =>
  new LoadstoneError('bad-response', `${service} answered in a way that Loadstone does not understand.`, {
    remedy: 'Try again later. If it keeps happening, look for a newer Loadstone.',
  });
