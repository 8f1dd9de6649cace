import type { AppEvent, Outcome } from '../../../../shared/api';

/** What only the main thread can ask for, beside the page's operations. */
export type OwnOperation = 'show' | 'stop';

export interface EngineData {
  /** How a launcher runs this Loadstone. A worker cannot work it out: there, Electron 25 passes for plain Node. */
  self: string[];
  /** The folder that the command line asked for. Its platform holds for this run only. */
  requested?: { dir: string; platform?: string };
}

export type ToEngine =
  | { kind: 'call'; id: number; name: string; args: unknown }
  | { kind: 'cancel'; id: number }
  | { kind: 'proxy'; id: number; choices: string }
  | { kind: 'secret'; id: number; text?: string };

export type FromEngine =
  | { kind: 'result'; id: number; outcome: Outcome }
  | { kind: 'event'; event: AppEvent }
  | { kind: 'requested'; requested: EngineData['requested'] }
  | { kind: 'log'; message: string }
  | { kind: 'resolve-proxy'; id: number; url: string }
  | { kind: 'ask-secret'; id: number; action: 'seal' | 'unseal'; text: string };
