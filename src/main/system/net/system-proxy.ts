// The command line runs without Chromium, so it asks the system for a fixed proxy itself. It cannot run PAC scripts.
import { execFile } from 'node:child_process';
import { bypasses } from './no-proxy';

interface SystemProxy {
  address: string;
  /** As in `NO_PROXY`. */
  exceptions: string;
}

const field = (text: string, pattern: string) => new RegExp(`^\\s*${pattern}(.*?)\\s*$`, 'm').exec(text)?.[1] ?? '';

interface Reader {
  command: [string, ...string[]];
  parse: (output: string) => SystemProxy | undefined;
}

export const READERS: Partial<Record<NodeJS.Platform, Reader>> = {
  win32: {
    command: [
      `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\reg.exe`,
      'query',
      'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Internet Settings',
    ],
    parse(output) {
      const value = (name: string) => field(output, `${name}\\s+REG_\\w+\\s+`);
      const servers = value('ProxyServer');
      const address = servers.includes('=') ? /(?:^|;)https=([^;]+)/.exec(servers)?.[1] : servers;
      return value('ProxyEnable') === '0x1' && address ? { address, exceptions: value('ProxyOverride') } : undefined;
    },
  },
  darwin: {
    command: ['/usr/sbin/scutil', '--proxy'],
    parse(output) {
      const value = (name: string) => field(output, `${name} : `);
      const exceptions = [...output.matchAll(/^\s*\d+ : (\S+)/gm)].map((match) => match[1]).join(',');
      const address = `${value('HTTPSProxy')}:${value('HTTPSPort')}`;
      return value('HTTPSEnable') === '1' ? { address, exceptions } : undefined;
    },
  },
  linux: {
    command: ['gsettings', 'list-recursively', 'org.gnome.system.proxy'],
    parse(output) {
      const value = (name: string) => field(output, `org.gnome.system.proxy${name} `).replace(/['[\]]/g, '');
      const address = `${value('.https host')}:${value('.https port')}`;
      const isSet = value(' mode') === 'manual' && value('.https host') !== '';
      return isSet ? { address, exceptions: value(' ignore-hosts') } : undefined;
    },
  },
};

let asked: Promise<SystemProxy | undefined> | undefined;

export async function systemProxy(url: string): Promise<string> {
  const reader = READERS[process.platform];
  asked ??= new Promise((resolve) => {
    if (!reader) return resolve(undefined);
    const [program, ...args] = reader.command;
    execFile(program, args, { timeout: 1000, windowsHide: true }, (error, output) => {
      resolve(error ? undefined : reader.parse(output));
    });
  });
  const proxy = await asked;
  return proxy && !bypasses(proxy.exceptions, new URL(url))
    ? `PROXY ${proxy.address.replace(/^\w+:\/\//, '')}`
    : 'DIRECT';
}
