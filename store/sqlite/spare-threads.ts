import type { Worker } from 'node:worker_threads';
import { startWorker } from './start-worker.js';

/** Threads whose connection is closed. Starting one costs more than all the rest of opening a gateway. */
const spare = new Map<Worker, NodeJS.Timeout>();
const SPARE_MS = 5000;

export function takeThread(): Worker {
  for (const [worker, timer] of spare) {
    clearTimeout(timer);
    spare.delete(worker);
    worker.ref();
    return worker;
  }
  // What it allocates is garbage by the next request, so a small nursery will do.
  return startWorker({ execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 6 } });
}

export function putAside(worker: Worker): void {
  worker.removeAllListeners('message').unref();
  spare.set(worker, setTimeout(() => spare.delete(worker) && void worker.terminate(), SPARE_MS).unref());
}
