import { minecraftAtLeast, type Platform } from '../../../shared/platform';
import { readJson } from '../metadata/lenient-json';

export const PACK_META = 'pack.mcmeta';

export interface PackMeta {
  description?: string;
  format?: number;
  /** `supported_formats`, which the game reads from 1.20.2. */
  supported?: [number, number];
}

const fieldsOf = (value: unknown) => (typeof value === 'object' && value ? (value as Record<string, unknown>) : {});

/** A text component without its styles. */
function plainText(value: unknown): string {
  if (typeof value === 'string') return value.replace(/§.?/g, '');
  if (Array.isArray(value)) return value.map(plainText).join('');
  const { text, fallback, extra } = fieldsOf(value);
  return [text ?? fallback, extra].map((part) => (part === undefined ? '' : plainText(part))).join('');
}

export function readPackMeta(bytes: Buffer): PackMeta {
  const { description, pack_format: format, supported_formats: range } = fieldsOf(fieldsOf(readJson(bytes).value).pack);
  const { min_inclusive: low = range, max_inclusive: high = range } = fieldsOf(range);
  const [min, max] = (Array.isArray(range) ? range : [low, high]) as unknown[];
  return {
    description: plainText(description).replace(/\s+/g, ' ').trim().slice(0, 300) || undefined,
    format: typeof format === 'number' ? format : undefined,
    supported: typeof min === 'number' && typeof max === 'number' ? [min, max] : undefined,
  };
}

/** The first release that takes each format. From 1.21.9 formats have minor versions, and are not judged here. */
// prettier-ignore
const FORMATS: [release: number[], format: number | undefined][] = [
  [[1, 21, 9], undefined], [[1, 21, 7], 64], [[1, 21, 6], 63], [[1, 21, 5], 55], [[1, 21, 4], 46], [[1, 21, 2], 42],
  [[1, 21], 34], [[1, 20, 5], 32], [[1, 20, 3], 22], [[1, 20, 2], 18], [[1, 20], 15], [[1, 19, 4], 13],
  [[1, 19, 3], 12], [[1, 19], 9], [[1, 18], 8], [[1, 17], 7], [[1, 16, 2], 6], [[1, 15], 5], [[1, 13], 4],
  [[1, 11], 3], [[1, 9], 2], [[1, 6], 1],
];

/** Whether the game takes the pack for one of its own version; `undefined` where that is not known. */
export function isCompatible({ format, supported }: PackMeta, platform: Platform): boolean | undefined {
  const own = FORMATS.find(([release]) => minecraftAtLeast(platform, release))?.[1];
  if (own === undefined || format === undefined || !/^[\d.]+$/.test(platform.minecraft)) return undefined;
  const counts =
    supported && minecraftAtLeast(platform, [1, 20, 2]) && supported[0] <= format && format <= supported[1];
  return counts ? supported[0] <= own && own <= supported[1] : format === own;
}
