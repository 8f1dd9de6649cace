import { once } from 'node:events';
import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { connect, type LookupFunction } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { LoadstoneError } from '../../../shared/errors';
import type { Environment } from '../environment';
import { bypasses } from './no-proxy';
import { isLoopback, tryUrl } from './url';

/** Gives the proxy for a URL as a PAC script would: `PROXY host:port; DIRECT`. */
export type ProxyResolver = (url: string) => Promise<string>;

let resolveSystemProxy: ProxyResolver = async (url) => (await import('./system-proxy')).systemProxy(url);

/** The window passes Chromium's resolver, which also runs PAC scripts. */
export function useSystemProxy(resolver: ProxyResolver): void {
  resolveSystemProxy = resolver;
}

function parseProxy(text: string, origin: string): URL {
  const proxy = tryUrl(text.includes('://') ? text : `http://${text}`);
  if (proxy?.protocol === 'http:' || proxy?.protocol === 'https:') return proxy;
  throw new LoadstoneError('bad-proxy', `${origin} is not an HTTP proxy, the only kind that Loadstone can use.`, {
    remedy: 'Set HTTPS_PROXY to one, like http://proxy.example:8080.',
  });
}

/** Variables come first, then the system's settings. */
export async function proxyFor(url: URL, env: Environment): Promise<URL | undefined> {
  if (bypasses(env.no_proxy || env.NO_PROXY || '', url)) return undefined;
  const own = `${url.protocol.slice(0, -1)}_proxy`;
  for (const name of [own, own.toUpperCase(), 'all_proxy', 'ALL_PROXY']) {
    const value = env[name]?.trim();
    if (!value) continue;
    // A proxy on another computer cannot reach a server on this one.
    if (isLoopback(url) && !/(^|\/\/|@)(localhost|127\.|\[::1])/.test(value)) return undefined;
    return parseProxy(value, name);
  }
  if (isLoopback(url)) return undefined;
  const choices = await resolveSystemProxy(url.href).catch(() => '');
  const [kind = '', address] = choices.split(';', 1)[0]?.trim().split(/\s+/) ?? [];
  if (!address) return undefined;
  return parseProxy(`${kind === 'PROXY' ? 'http' : kind.toLowerCase()}://${address}`, "The system's proxy");
}

interface Agents {
  http: HttpAgent;
  https: HttpsAgent;
}

const OPTIONS = { keepAlive: true, maxSockets: 32, timeout: 30_000 };
const direct: Agents = { http: new HttpAgent(OPTIONS), https: new HttpsAgent(OPTIONS) };

/** `signal` ends a wait for the proxy itself, during which a request has no socket to close. */
export async function agentsFor(
  proxy: URL | undefined,
  reach: { signal: AbortSignal; lookup: LookupFunction },
): Promise<Agents> {
  if (!proxy) return direct;
  const [plain, secure] = await Promise.all([import('http-proxy-agent'), import('https-proxy-agent')]);
  const http = new plain.HttpProxyAgent(proxy, reach);
  // The agent's own way to connect builds the headers anew, and Node then sends them a second time after a body.
  http.connect = async () => {
    const socket = proxy.protocol === 'https:' ? connectSecurely(http.connectOpts) : connect(http.connectOpts);
    await once(socket, 'connect');
    return socket;
  };
  return { http, https: new secure.HttpsProxyAgent(proxy, reach) };
}
