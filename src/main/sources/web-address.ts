import { tryUrl } from '../system/net/url';

export const isWeb = (url: URL): boolean => url.protocol === 'https:' || url.protocol === 'http:';

/** The address, if it is one that a browser may be sent to. */
export function webAddress(text: string | undefined): string | undefined {
  const url = tryUrl(text ?? '');
  return url && isWeb(url) ? url.href : undefined;
}

export function sameOrigin(a: string, b: string): boolean {
  const url = tryUrl(a);
  return url !== undefined && isWeb(url) && url.origin === tryUrl(b)?.origin;
}
