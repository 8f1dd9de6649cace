import { z } from 'zod';
import { many, maybe, moment } from '../tolerant';

const id = z.int().positive();

export const file = z.object({
  id,
  modId: id,
  displayName: z.string().catch(''),
  fileName: z.string(),
  fileDate: moment,
  fileLength: maybe(z.number()),
  releaseType: maybe(z.number()),
  fileStatus: maybe(z.number()),
  isAvailable: z.boolean().catch(true),
  isServerPack: maybe(z.boolean()),
  downloadUrl: maybe(z.string().min(1)),
  gameVersions: many(z.string()),
  hashes: many(z.object({ algo: z.number(), value: z.string().toLowerCase() })),
  dependencies: many(z.object({ modId: id, relationType: z.number() })),
  fileFingerprint: maybe(z.number()),
  modules: many(z.object({ name: z.string(), fingerprint: z.number() })),
});

export const project = z.object({
  id,
  slug: maybe(z.string()),
  name: maybe(z.string()),
  summary: maybe(z.string()),
  classId: maybe(z.number()),
  downloadCount: maybe(z.number()),
  allowModDistribution: maybe(z.boolean()),
  links: maybe(z.object({ websiteUrl: maybe(z.string()) })),
  logo: maybe(z.object({ thumbnailUrl: maybe(z.string().min(1)), url: maybe(z.string()) })),
  authors: many(z.object({ name: z.string() })),
  latestFiles: many(file),
  /** The newest file for each Minecraft, loader and release type. */
  latestFilesIndexes: many(
    z.object({ gameVersion: z.string(), fileId: id, filename: z.string().catch(''), modLoader: maybe(z.number()) }),
  ),
});

export type Project = z.infer<typeof project>;

export const matches = z.object({ exactMatches: z.array(z.unknown()).nullable() });
export const match = z.object({ file: maybe(file), latestFiles: many(file) });

export const envelope = z.object({
  data: z.unknown().refine((data) => data !== undefined),
  pagination: maybe(z.object({ totalCount: z.number() })),
});
