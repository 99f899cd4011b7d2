// The whole of a thread that holds one connection. It imports little, so that it starts fast.
import { parentPort } from 'node:worker_threads';
import { connect } from './connect.js';
import { Executor, type Step } from './executor.js';

export interface Assignment {
  readonly file: string;
  /** Without any, it only reads. */
  readonly pragmas?: string;
}

/** An assignment opens a connection, and `null` closes it. Each request gets one reply. */
export type Request = Assignment | readonly Step[] | null;
export type Reply = { readonly result: unknown } | { readonly message: string; readonly code: string };

let executor: Executor | undefined;

function execute(steps: readonly Step[]): Reply {
  try {
    return { result: executor?.execute(steps) };
  } catch (error) {
    const { message, code = '' } = error as NodeJS.ErrnoException;
    return { message, code };
  }
}

function answer(request: Request): Reply {
  if (request === null) executor?.connection.close();
  else if (!('file' in request)) return execute(request);
  else {
    const { file, pragmas } = request;
    executor = new Executor(connect(file, { readonly: pragmas === undefined }).exec(pragmas ?? ''));
  }
  return { result: undefined };
}

parentPort?.on('message', (request: Request) => parentPort?.postMessage(answer(request)));
