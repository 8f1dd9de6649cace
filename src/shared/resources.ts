import type { Failure } from './errors';
import type { HeldUpdate, ReleaseNote, UpdatePlan } from './updates';

export const RESOURCE_NAMES = { resourcepack: 'Resource pack', shader: 'Shader pack' } as const;

export type ResourceKind = keyof typeof RESOURCE_NAMES;

/** A resource pack or a shader pack. */
export interface Resource {
  kind: ResourceKind;
  /** A path in the game folder. */
  file: string;
  name: string;
  description?: string;
  /** Switched on in the game's options. */
  enabled: boolean;
  /** An unpacked folder, which no source can recognise. */
  isFolder: boolean;
  fault?: Failure;
}

export interface ResourceUpdate extends Pick<Resource, 'kind' | 'file' | 'name'> {
  /** What history and skipped versions call it. It lasts from one file name to the next. */
  key: string;
  source: string;
  from: string;
  to: string;
  size?: number;
  notes: ReleaseNote[];
  /** Why it is not installed with the rest. A skipped one still is, when it is named. */
  held?: Pick<HeldUpdate, 'cause' | 'reason' | 'url'>;
}

export interface ResourceCheck extends Pick<UpdatePlan, 'failures'> {
  updates: ResourceUpdate[];
  /** The files that no source knows. */
  unknown: string[];
}
