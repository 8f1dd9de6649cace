// A zip without the UTF-8 flag has its names in the code page of the Windows that made it, and does not say which.
// Detection libraries need paragraphs of text; a pack often has two or three such characters in all.
import { attempt } from '../../system/files/probe';

/** Byte sequences of one kind: a pattern, the chance of each single sequence, and whether they are letters. */
type Kind = [pattern: RegExp, chance: number, letter?: 'lower' | 'upper' | 'plain'];

interface CodePage {
  /** How common such zips are among packs. */
  share: number;
  /** The languages that are written in it. */
  languages: RegExp;
  /** Its letters, where they are not Latin ones. */
  script?: RegExp;
  kinds: Kind[];
}

const RARE_PAIR: Kind = [/[\x81-\xfe][\x40-\xfe]/y, 1e-7, 'plain'];
const RARE_BYTE: Kind = [/[\x80-\xff]/y, 1e-5];
const HAN = /\p{sc=Han}/u;

// Each standard puts its everyday characters into one block, which is what tells them apart.
const CODE_PAGES = {
  cp437: {
    share: 0.3,
    languages: /^(en|de|fr|es|pt|it|nl|sv|fi)/,
    kinds: [
      [/[\x81\x82\x84\x87\x8a\x94\xa0-\xa4\xe1]/y, 6e-3, 'lower'],
      [/[\x80\x8e-\x90\x92\x99\x9a\xa5]/y, 5e-4, 'upper'],
      [/[\x83-\x98]/y, 1e-3, 'lower'],
      RARE_BYTE,
    ],
  },
  gbk: {
    share: 0.35,
    languages: /^zh(?!.*(tw|hk|hant))/i,
    script: HAN,
    kinds: [
      [/[\xb0-\xd7][\xa1-\xfe]/y, 2.5e-4, 'plain'],
      [/[\xa1\xa3][\xa1-\xfe]/y, 2e-4],
      [/[\xd8-\xf7][\xa1-\xfe]/y, 5e-6, 'plain'],
      RARE_PAIR,
    ],
  },
  cp866: {
    share: 0.15,
    languages: /^(ru|uk|be|bg)/,
    script: /\p{sc=Cyrillic}/u,
    kinds: [[/[\xa0-\xaf\xe0-\xef\xf1]/y, 2.7e-2, 'lower'], [/[\x80-\x9f\xf0]/y, 4e-3, 'upper'], RARE_BYTE],
  },
  shift_jis: {
    share: 0.08,
    languages: /^ja/,
    script: /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
    kinds: [
      [/\x82[\x9f-\xf1]|\x83[\x40-\x96]|\x81\x5b/y, 3e-3, 'plain'],
      [/[\x88-\x98][\x40-\xfc]/y, 1.5e-4, 'plain'],
      [/\x81[\x40-\xac]/y, 2e-4],
      [/[\xa1-\xdf]/y, 5e-5, 'plain'],
      RARE_PAIR,
    ],
  },
  big5: {
    share: 0.04,
    languages: /^zh.*(tw|hk|hant)/i,
    script: HAN,
    kinds: [[/[\xa4-\xc6][\x40-\x7e\xa1-\xfe]/y, 1.7e-4, 'plain'], [/\xa1[\x40-\xfe]/y, 2e-4], RARE_PAIR],
  },
  'euc-kr': {
    share: 0.03,
    languages: /^ko/,
    script: /\p{sc=Hangul}/u,
    kinds: [[/[\xb0-\xc8][\xa1-\xfe]/y, 4e-4, 'plain'], [/\xa1[\xa1-\xfe]/y, 2e-4], RARE_PAIR],
  },
  cp850: {
    share: 0.1,
    languages: /^(de|fr|es|pt|it|nl|sv|da|nb)/,
    kinds: [
      [/[\x81\x82\x84\x87\x8a\x94\xa0-\xa4\xc6\xe1]/y, 5e-3, 'lower'],
      [/[\x80\x8e-\x90\x92\x99\x9a\x9d\xa5\xb5-\xb7\xc7\xd2\xd6\xe0\xe9]/y, 4e-4, 'upper'],
      [/[\x83-\x98\x9b\xe4]/y, 1e-3, 'lower'],
      // The section sign colours the names of resource packs.
      [/\xf5/y, 5e-3],
      RARE_BYTE,
    ],
  },
  'windows-1252': {
    share: 0.02,
    languages: /^$/,
    kinds: [[/[\xdf-\xfc]/y, 3e-3, 'lower'], [/[\xc0-\xdc]/y, 4e-4, 'upper'], [/\xa7/y, 5e-3], RARE_BYTE],
  },
  'windows-1251': {
    share: 0.01,
    languages: /^(ru|uk|be|bg)/,
    script: /\p{sc=Cyrillic}/u,
    kinds: [[/[\xe0-\xff\xb8]/y, 2.7e-2, 'lower'], [/[\xc0-\xdf\xa8]/y, 4e-3, 'upper'], RARE_BYTE],
  },
} satisfies Record<string, CodePage>;

export type CodePageName = keyof typeof CODE_PAGES;

/** The upper halves of the two that `TextDecoder` does not have. */
const TABLES: Record<string, string> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};

/** Nothing where the bytes are not text in that encoding, or this runtime does not have it. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const table = Object.hasOwn(TABLES, encoding) ? TABLES[encoding] : undefined;
  if (table)
    return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : table[byte - 0x80])).join('');
  return attempt(() => {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    // Some Node releases decode windows-1252 as ISO-8859-1, except when streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  });
}

const ASCII: Kind[] = [
  [/[a-z]/y, 3e-2, 'lower'],
  [/[A-Z]/y, 6e-3, 'upper'],
  [/[^]/y, 1e-2],
];

/** The logarithm of the chance that someone gave a file this name. `name` has a character for each byte. */
function likelihood({ kinds, script }: CodePage, name: string): number {
  let sum = 0;
  let last: { letter: Kind[2]; isAscii: boolean } | undefined;
  for (let at = 0; at < name.length;) {
    const isAscii = name.charCodeAt(at) < 0x80;
    const kind = (isAscii ? ASCII : kinds).find(([pattern]) => ((pattern.lastIndex = at), pattern.test(name)));
    if (!kind) return -Infinity;
    const [pattern, chance, letter] = kind;
    sum += Math.log(chance);
    if (letter && last?.letter) {
      // A word keeps to one script, whereas accented letters stand among plain ones.
      if (script ? isAscii !== last.isAscii : !isAscii && !last.isAscii) sum += Math.log(script ? 0.01 : 0.2);
      if (!isAscii && letter === 'upper' && last.letter === 'lower') sum += Math.log(0.05);
    }
    last = { letter, isAscii };
    at = pattern.lastIndex;
  }
  return sum;
}

export interface Clues {
  /** Text by the same author whose encoding is known, such as the pack's name. */
  text?: string;
  /** The reader's own language, like `ko-KR`. */
  locale?: string;
}

/** The code page in which these names read most like names. */
export function guessCodePage(names: Buffer[], { text = '', locale = '' }: Clues = {}): CodePageName {
  // A folder's name counts once, however many files it holds.
  const parts = new Set(names.flatMap((name) => name.toString('latin1').split('/')));
  const telling = [...parts].filter((part) => /[\x80-\xff]/.test(part));
  let best: { name: CodePageName; score: number } = { name: 'cp437', score: -Infinity };
  for (const [name, page] of Object.entries(CODE_PAGES) as [CodePageName, CodePage][]) {
    if (telling.some((part) => decodeAs(name, Buffer.from(part, 'latin1')) === undefined)) continue;
    const prior = page.share * (page.script?.test(text) ? 100 : 1) * (page.languages.test(locale) ? 3 : 1);
    const score = telling.reduce((sum, part) => sum + likelihood(page, part), Math.log(prior));
    if (score > best.score) best = { name, score };
  }
  return best.name;
}
