import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Task } from '../../../shared/progress';
import { distDir } from '../../system/runtime/layout';
import { runJob, type IndexJob, type Indexed } from './index-files';

export interface Work {
  dir: string;
  jobs: IndexJob[];
  counter: Int32Array;
}

export interface WorkDone {
  place: number;
  results: Indexed[];
}

/** Each costs about 40 MB, and more than these gain little. */
const MOST_WORKERS = 3;
/** With less than this to read for each, a thread would take longer to start than to work. */
const BYTES_PER_THREAD = 8 * 1024 * 1024;
/** How long this thread works before it lets a cancellation or a message through. */
const SLICE_MS = 40;

function startWorkers(count: number, work: Work, onDone: (done: WorkDone) => void): Worker[] {
  const file = join(distDir(), 'code-worker.cjs');
  const workers: Worker[] = [];
  try {
    while (workers.length < count && existsSync(file)) {
      // What the process was told to load first is not meant for each thread.
      const worker = new Worker(file, {
        workerData: work,
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: 8 },
      });
      workers.push(worker.on('message', onDone).on('error', () => undefined));
    }
  } catch {
    // This thread does whatever the others leave.
  }
  return workers;
}

/** Runs the jobs on this thread and on workers. `bytes` is the size of their files; the largest should come first. */
export async function runJobs(dir: string, jobs: IndexJob[], bytes: number, task: Task): Promise<Indexed[][]> {
  const results = new Map<number, Indexed[]>();
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const threads = Math.min(availableParallelism(), MOST_WORKERS + 1, jobs.length, Math.floor(bytes / BYTES_PER_THREAD));
  const workers = startWorkers(threads - 1, { dir, jobs, counter }, (done) => results.set(done.place, done.results));
  const ended = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))));
  try {
    let sliceStart = Date.now();
    for (let place = Atomics.add(counter, 0, 1), job; (job = jobs[place]); place = Atomics.add(counter, 0, 1)) {
      results.set(place, runJob(dir, job));
      if (Date.now() - sliceStart < SLICE_MS) continue;
      const label = 'Reading the code of mods';
      task.onProgress?.({ subject: 'code', label, unit: 'items', done: results.size, total: jobs.length });
      await new Promise(setImmediate);
      task.signal?.throwIfAborted();
      sliceStart = Date.now();
    }
    await ended;
  } finally {
    // After a cancellation, each worker ends with the jar that it is at.
    Atomics.store(counter, 0, jobs.length);
  }
  return jobs.map((job, place) => results.get(place) ?? runJob(dir, job));
}
