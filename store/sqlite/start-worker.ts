import { createRequire } from 'node:module';
import { Worker, type WorkerOptions } from 'node:worker_threads';

// The single executable has no such file, and starts the thread from a script that it carries instead.

export function startWorker(options: WorkerOptions): Worker {
  return new Worker(createRequire(import.meta.url).resolve('#sqlite-worker'), options);
}
