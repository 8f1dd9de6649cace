// Built as dist/code-worker.cjs. Every thread takes the next job from one shared counter.
import { parentPort, workerData } from 'node:worker_threads';
import { runJob } from './index-files';
import type { Work, WorkDone } from './index-pool';

const { dir, jobs, counter } = workerData as Work;

for (let place = Atomics.add(counter, 0, 1), job; (job = jobs[place]); place = Atomics.add(counter, 0, 1))
  parentPort?.postMessage({ place, results: runJob(dir, job) } satisfies WorkDone);
