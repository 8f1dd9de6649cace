// Services add fields and values without warning. One odd entry must not cost the user all the others.
import { z } from 'zod';
import { notUnderstood } from './service';

/** For the frame of an answer. Where that is wrong, an error must not read as "nothing found". */
export const expecting =
  (service: string) =>
  <T>(schema: z.ZodType<T>, answer: unknown): T => {
    const result = schema.safeParse(answer);
    if (result.success) return result.data;
    throw notUnderstood(service);
  };

/** A field that counts as absent when it has another type. */
export const maybe = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);

/** A list without the entries that do not fit. A single value counts as a list of one. */
export const many = <T extends z.ZodType>(schema: T) =>
  z
    .unknown()
    .optional()
    .transform((value) =>
      (value === undefined ? [] : [value].flat()).flatMap((entry) => {
        const result = schema.safeParse(entry);
        return result.success ? [result.data] : [];
      }),
    );

/** Text, which people who write JSON by hand also give as a number. */
export const text = z.union([z.string().trim(), z.number().transform(String)]);

/** A moment as ISO 8601, if it can be read as one. */
export const moment = maybe(
  z
    .string()
    .transform((value) => new Date(value))
    .pipe(z.date())
    .transform((date) => date.toISOString()),
);
