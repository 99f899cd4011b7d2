import type { FastifyError, FastifyReply } from 'fastify';
import { isRefusal, OutcomeUnknown, type RefusalCode } from '../../core/index.js';
import { HTTP_STATUS, logFailure, refusalFor, retryAfter, sendLine } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';

/** As Slack has them. A 401 would ask the sender for a password. */
const STATUS: Record<RefusalCode, number> = { ...HTTP_STATUS, banned: 403, 'no-room': 410 };

/** A refusal that only a webhook has. Its message never quotes the request. */
export class HookError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function noSuchHook(): HookError {
  return new HookError(404, 'There is no such webhook: its token is wrong, or has been revoked');
}

/** Every error is a status and one line of plain text. */
export function sendError({ log, limits }: AdapterContext, thrown: unknown, reply: FastifyReply): void {
  const error = isRefusal(thrown, 'signed-out') ? noSuchHook() : thrown;
  const { code, statusCode = 500 } = error as Partial<FastifyError>;
  if (error instanceof OutcomeUnknown) {
    logFailure(error, log);
    reply.hijack().raw.destroy();
  } else if (error instanceof HookError) {
    if (error.status === 405) reply.header('allow', 'POST');
    sendLine(reply, error.status, error.message);
  } else if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    // Fastify would close the connection, and a client that is still sending might get a reset and not this line.
    reply.removeHeader('connection');
    sendLine(reply, 413, `The body is over the limit of ${limits.inputBytes} bytes`);
  } else if (statusCode < 500) {
    sendLine(reply, statusCode, 'The body did not arrive whole');
  } else {
    const refusal = refusalFor(error, log);
    reply.headers(retryAfter(refusal));
    sendLine(reply, STATUS[refusal.code], refusal.message);
  }
}
