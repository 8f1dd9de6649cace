import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { attempt } from '../../system/files/probe';
import { ApiRoutes, checkBaseUrl, slugIn } from './api-routes';
import { asciiJson, refuseUnfitNames } from './java-client';
import { openReleaseFolder, readCatalogue, readCatalogues } from './release-folder';

export interface ServeOptions {
  /** Default: loopback. */
  host?: string;
  /** Default: any free one. */
  port?: number;
  /** The address at which players reach the server, where a proxy stands in front of it. */
  publicUrl?: string;
  /** Hears of a folder that cannot be read. The player is told no more than "500". */
  onError?: (error: LoadstoneError) => void;
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

const HOST_HEADER = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

function sendJson(response: ServerResponse, status: number, value: unknown): void {
  const body = asciiJson(value);
  const headers = { 'content-type': 'application/json; charset=utf-8', 'content-length': Buffer.byteLength(body) };
  response.writeHead(status, { ...headers, 'cache-control': 'no-cache' }).end(body);
}

async function sendFile(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    response.writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': size });
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream({ autoClose: false }), response);
  } finally {
    await file.close();
  }
}

function cannotListen(error: unknown, host: string, port: number): LoadstoneError {
  const taken = codeOf(error) === 'EADDRINUSE';
  const why = taken ? 'another program is using that port' : (codeOf(error) ?? 'the system refused');
  return new LoadstoneError('cannot-listen', `Loadstone cannot listen on ${host}, port ${port}: ${why}.`, {
    remedy: taken ? 'Choose another port.' : 'Choose an address of this computer, and a port above 1023.',
    cause: error,
  });
}

/** Serves the Essential mods API from a release folder, which is read afresh for each request. */
export async function serveFolder(dir: string, options: ServeOptions = {}): Promise<RunningServer> {
  const { host = '127.0.0.1', port = 0, onError } = options;
  const publicUrl = options.publicUrl === undefined ? undefined : checkBaseUrl(options.publicUrl);
  const root = await openReleaseFolder(dir);
  refuseUnfitNames((await readCatalogues(root)).flatMap(({ releases }) => releases));
  const routes = new ApiRoutes();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return sendJson(response.setHeader('allow', 'GET, HEAD'), 405, { error: 'Only GET and HEAD are answered.' });
    }
    const [target = ''] = (request.url ?? '').split('?', 1);
    const path = attempt(() => target.split('/').filter(Boolean).map(decodeURIComponent));
    if (!path) return sendJson(response, 400, { error: 'The path is not validly encoded.' });
    const asked = request.headers.host ?? '';
    const baseUrl = publicUrl ?? (HOST_HEADER.test(asked) ? `http://${asked}` : url);
    // Only a checked slug ever becomes a path: all else is looked up among the files that were found.
    const reply = await routes.answer(await readCatalogue(root, slugIn(path)), path, baseUrl);
    if (!reply) return sendJson(response, 404, { error: 'There is no such mod, branch, version or file.' });
    return 'file' in reply ? sendFile(request, response, reply.file) : sendJson(response, 200, reply.json);
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      if (response.headersSent) return void response.destroy();
      onError?.(explain(error));
      sendJson(response, 500, { error: 'The release folder cannot be read.' });
    });
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw cannotListen(error, host, port);
  });
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  const close = async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  };
  return { url, close };
}
