// Where the name server is dead, the system takes ten seconds or more for each lookup, and Node can neither cancel one
// nor exit during one. So twenty requests share one lookup, and a caller in a hurry has it made by a child process.
import { execFile } from 'node:child_process';
import type { LookupAddress } from 'node:dns';
import dns from 'node:dns/promises';
import type { LookupFunction } from 'node:net';

const SCRIPT = `require('dns').lookup(process.argv[1], { all: true }, (_, found) => console.log(JSON.stringify(found ?? [])))`;

function lookUpInChild(host: string, timeout: number): Promise<LookupAddress[]> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return new Promise((resolve, reject) => {
    const options = { env, timeout, killSignal: 'SIGKILL', windowsHide: true } as const;
    execFile(process.execPath, ['-e', SCRIPT, '--', host], options, (error, output) => {
      const found = /^\[.*\]/m.exec(output)?.[0];
      if (found) resolve(JSON.parse(found) as LookupAddress[]);
      else if (error?.killed) reject(Object.assign(new Error(`No answer about ${host}`), { code: 'ETIMEDOUT' }));
      else resolve(dns.lookup(host, { all: true }));
    });
  });
}

/** A lookup that remembers its answers. With `timeoutMs`, it leaves nothing running after that time. */
export function sharedLookup(timeoutMs: number | undefined): LookupFunction {
  const known = new Map<string, Promise<LookupAddress[]>>();
  return (host, options, done) => {
    const asked = known.get(host) ?? (timeoutMs ? lookUpInChild(host, timeoutMs) : dns.lookup(host, { all: true }));
    known.set(host, asked);
    const fail = (error: Error) => {
      known.delete(host);
      done(error, []);
    };
    asked.then((found) => {
      if (!found[0]) fail(Object.assign(new Error(`${host} is not known`), { code: 'ENOTFOUND' }));
      else if (options.all) done(null, found);
      else done(null, found[0].address, found[0].family);
    }, fail);
  };
}
