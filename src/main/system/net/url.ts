import { LoadstoneError } from '../../../shared/errors';

export const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

export function tryUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/** Parses a web address. Plain http passes for loopback, and where it comes from an address that the user set. */
export function webUrl(text: string, plainHttp = false, base?: URL): URL {
  const url = tryUrl(text, base);
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') {
    throw new LoadstoneError('bad-url', `"${text.slice(0, 200)}" is not a web address.`, {
      remedy: 'It must start with https://.',
    });
  }
  if (url.protocol === 'https:' || plainHttp || isLoopback(url)) return url;
  throw new LoadstoneError(
    'insecure-url',
    `${url.host} is offered over plain http, which anyone on the way can alter.`,
    {
      remedy: 'Ask its owner for an https address.',
    },
  );
}

/** Makes text one segment of a URL's path. */
export function segment(text: string): string {
  // No escape keeps these from walking the path, and half a surrogate pair has no UTF-8 form.
  if (/^\.{0,2}$|\p{Cs}/u.test(text)) {
    throw new LoadstoneError('bad-url', `"${text}" cannot be part of a web address.`, { remedy: 'Use another name.' });
  }
  return encodeURIComponent(text);
}
