import type { IncomingHttpHeaders } from 'node:http';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';

/** A server's refusal. */
export class HttpError extends LoadstoneError {
  constructor(
    readonly status: number,
    url: URL,
    /** The start of the answer, for the sources that explain themselves there. */
    readonly body = '',
    readonly headers: IncomingHttpHeaders = {},
  ) {
    const [code, says, remedy] =
      status === 429
        ? ['rate-limited', 'is getting too many requests', 'Try again in a minute.']
        : status === 404
          ? ['http-error', 'does not have what was asked for', 'Try again later, or check the address.']
          : ['http-error', status >= 500 ? 'is having trouble' : 'refused the request', 'Try again later.'];
    super(code, `${url.host} ${says} (HTTP ${status}).`, { remedy });
  }
}

export function tooSlow(url: URL): LoadstoneError {
  return new LoadstoneError('timeout', `${url.host} is not answering in time.`, {
    remedy: 'Check your connection, or try again later.',
  });
}

export function notAnAnswer(url: URL, text: string): LoadstoneError {
  return text.trimStart().startsWith('<')
    ? new LoadstoneError('captive-portal', `A web page came back in place of the answer from ${url.host}.`, {
        remedy: 'If this network wants you to sign in, do that in a browser and try again.',
      })
    : new LoadstoneError('bad-response', `${url.host} sent an answer that Loadstone cannot read.`, {
        remedy: 'Try again later, or check the address.',
      });
}

const CERTIFICATE = /CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|INVALID_CA|HOSTNAME_MISMATCH/;

/** Words a failed request. `started` says whether part of the answer had arrived. */
export function explainRequest(error: unknown, url: URL, proxy: URL | undefined, started: boolean): LoadstoneError {
  if (error instanceof LoadstoneError || (error as Error).name === 'AbortError') return explain(error);
  const code = codeOf(error) ?? '';
  const failure = (name: string, message: string, remedy: string) =>
    new LoadstoneError(name, message, { remedy, cause: error });
  if (CERTIFICATE.test(code)) {
    return failure(
      'untrusted-certificate',
      `The certificate of ${url.host} is not trusted (${(error as Error).message.split(/[:;]/, 1)[0]}).`,
      "Check this computer's clock. If a proxy or virus scanner inspects your traffic, set NODE_EXTRA_CA_CERTS to its certificate.",
    );
  }
  if (code === 'ETIMEDOUT') return tooSlow(url);
  if (started) return failure('cut-off', `The connection to ${url.host} broke off.`, 'Try again.');
  if (proxy) {
    const message = `${url.host} cannot be reached through the proxy ${proxy.host}.`;
    return failure('offline', message, 'Check your connection and your proxy settings.');
  }
  return failure('offline', `${url.host} cannot be reached.`, 'Check your connection, and try again.');
}
