import { parse, type ParseError } from 'jsonc-parser';
import type { z } from 'zod';
import { LoadstoneError } from '../../../shared/errors';
import { NESTING_LIMIT, checkNesting } from '../../../shared/nesting';
import { decodeText } from '../../../shared/text';

export function badIndex(where: string, fault: string): LoadstoneError {
  return new LoadstoneError('bad-index', `${where} ${fault}`, {
    remedy: 'Correct it, or tell whoever looks after it.',
  });
}

/** JSON as people write it by hand: in any encoding, with comments and trailing commas. */
export function parseDocument(bytes: Uint8Array, where: string): unknown {
  const { text } = decodeText(bytes);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    checkNesting(text, where);
    value = parse(text, errors, { allowTrailingComma: true });
  } catch {
    throw badIndex(where, `is nested too deeply to be read: the limit is ${NESTING_LIMIT} levels.`);
  }
  if (!errors[0]) return value;
  if (/^\s*</.test(text)) throw badIndex(where, 'is a web page, not JSON.');
  const line = text.slice(0, errors[0].offset).split(/\r\n?|\n/).length;
  throw badIndex(where, `is not valid JSON: look at line ${line}.`);
}

export function readAs<T>(schema: z.ZodType<T>, value: unknown, where: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = result.error.issues[0]?.path.join('.');
  throw badIndex(where, field ? `has no usable "${field}".` : 'does not hold what this kind of index should.');
}
