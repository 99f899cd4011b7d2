// The whole of a thread that holds one connection. It imports little, so that it starts fast.
import { parentPort, workerData } from 'node:worker_threads';
import { connect } from './connect.js';
import { Executor, type Step } from './executor.js';

export interface Assignment {
  readonly file: string;
  /** Without any, it only reads. */
  readonly pragmas?: string;
}

/** `null` asks it to close. */
export type Request = readonly Step[] | null;
export type Reply = { readonly result: unknown } | { readonly message: string; readonly code: string };

const { file, pragmas } = workerData as Assignment;
const executor = new Executor(connect(file, { readonly: pragmas === undefined }).exec(pragmas ?? ''));

parentPort?.on('message', (steps: Request) => {
  if (!steps) {
    executor.connection.close();
    parentPort?.close();
    return;
  }
  let reply: Reply;
  try {
    reply = { result: executor.execute(steps) };
  } catch (error) {
    const { message, code = '' } = error as NodeJS.ErrnoException;
    reply = { message, code };
  }
  parentPort?.postMessage(reply);
});
