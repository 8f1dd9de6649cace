// Not zod: a scan must start fast, and a file that breaks one rule must still give its mod's name.
import { LoadstoneError } from '../../../shared/errors';
import { NESTING_LIMIT } from '../../../shared/nesting';

export type Fields = Record<string, unknown>;

/** A file that gives no mod at all. `reason` is a clause. */
export const unreadable = (reason: string) => new LoadstoneError('bad-metadata', reason);

export const TOO_DEEP = `it is nested more than ${NESTING_LIMIT} levels deep`;
export const tooDeeplyNested = () => unreadable(TOO_DEEP);

export function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= NESTING_LIMIT || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isText = (value: unknown): value is string => typeof value === 'string';

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

/** Text that is not blank, or a number as text. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return isText(value) && value.trim() !== '' ? value : undefined;
}

/** A list as it is, and a single value as a list of one. */
export const itemsOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];

export const textsOf = (value: unknown): string[] => itemsOf(value).map(textOf).filter(isText);

/** People and licences come as text or as `{name}`. */
export const namesOf = (value: unknown): string[] =>
  textsOf(itemsOf(value).map((item) => (isFields(item) ? item.name : item)));

export function required(value: unknown, field: string): string {
  const text = textOf(value);
  if (text === undefined) throw unreadable(`it has no "${field}"`);
  return text;
}

/** Keeps web addresses only, so that a link in the window can do nothing else. */
export function linksOf(links: Fields): Record<string, string> {
  const found: Record<string, string> = {};
  Object.keys(links).forEach((purpose) => {
    const link = links[purpose];
    if (isText(link) && /^https?:\/\/\S+$/i.test(link)) found[purpose] = link;
  });
  return found;
}

const ICON_WIDTH = 128;

/** A path, or from paths by width the smallest that is still sharp in the list. */
export function iconOf(value: unknown): string | undefined {
  if (!isFields(value)) return textOf(value);
  const widths = Object.keys(value).sort((a, b) => Number(a) - Number(b));
  return textOf(value[widths.find((width) => Number(width) >= ICON_WIDTH) ?? widths.at(-1) ?? '']);
}

/** Notes the first rule that a file breaks, and lets the reader go on. */
export class Flaws {
  constructor(public first?: string) {}

  add(reason: string): void {
    this.first ??= reason;
  }

  /** Runs a step that may refuse its input, such as parsing a range. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof LoadstoneError)) throw error;
      this.add(error.message.replace(/\.$/, ''));
      return undefined;
    }
  }
}
