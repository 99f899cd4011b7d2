// Stands in for store/sqlite/start-worker.ts. The executable carries the thread's script as an asset.
import { getAsset } from 'node:sea';
import { Worker } from 'node:worker_threads';

/** @param {import('node:worker_threads').WorkerOptions} options */
export function startWorker(options) {
  return new Worker(getAsset('worker.cjs', 'utf8'), { ...options, eval: true });
}
