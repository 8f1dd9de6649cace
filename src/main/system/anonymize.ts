import { homedir, hostname } from 'node:os';
import { basename } from 'node:path';

export interface Identity {
  home: string;
  /** Of the user and the computer. */
  names: string[];
}

function ownIdentity(): Identity {
  const { USER = '', USERNAME = '' } = process.env;
  return { home: homedir(), names: [basename(homedir()), USER, USERNAME, hostname()] };
}

const literal = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** Makes text fit to post in public: no home folder, no user or computer name, no secret in a URL. */
export function anonymize(text: string, { home, names }: Identity = ownIdentity()): string {
  const homePattern = home.split(/[\\/]/).map(literal).join('[\\\\/]+');
  let result = text
    .replace(/(\w:\/\/)[^\s/@]+@/g, '$1<login>@')
    .replace(/(https?:\/\/[^\s?]+)\?[^\s"]+/gi, '$1?<query>');
  if (home.length > 3) result = result.replace(new RegExp(`${homePattern}(?![\\p{L}\\p{N}])`, 'giu'), '~');
  result = result.replace(/([\\/](?:home|Users)[\\/]+)[^\\/\n]+(?=[\\/])/gi, '$1<name>');
  for (const name of names.filter((one) => one.length > 1)) {
    result = result.replace(new RegExp(`(?<![\\p{L}\\p{N}<])${literal(name)}(?![\\p{L}\\p{N}])`, 'giu'), '<name>');
  }
  return result;
}
