import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { OutcomeUnknown, Refusal, type SignOutReason } from '../../core/index.js';
import { HTTP_STATUS, logFailure, refusalFor, retryAfter, sendLine } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { EVENT_STREAM, EVENTS_PATH } from './framing.js';

export const ONLY_JSON = 'The body must be application/json';
const RETRY_MS = 1000;

/** A refusal that only HTTP has. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** The token that was given does not work. */
export class SignedOut extends Refusal {
  constructor(readonly reason: SignOutReason | 'expired') {
    super('signed-out', 'The token is wrong or has ended; sign in again');
  }
}

/** Every error is a status and one line of plain text. */
export function sendError({ log, limits }: AdapterContext, error: unknown, reply: FastifyReply): void {
  const { statusCode = 500, code, validation, validationContext, message } = error as Partial<FastifyError>;
  if (error instanceof OutcomeUnknown) {
    logFailure(error, log);
    reply.hijack().raw.destroy();
  } else if (validation) {
    const faults = validation.map(
      (fault) => `${validationContext ?? ''}${fault.instancePath.replace(/\/$/, '')}: ${fault.message ?? ''}`,
    );
    sendLine(reply, validationContext === 'body' ? 422 : 400, faults.join('; '));
  } else if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    // Fastify would close the connection, and a client that is still sending might get a reset and not this line.
    reply.removeHeader('connection');
    sendLine(reply, 413, `The body is over the limit of ${limits.inputBytes} bytes`);
  } else if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
    sendLine(reply, 415, ONLY_JSON);
  } else if (error instanceof HttpError || statusCode < 500) {
    sendLine(reply, statusCode, message ?? 'Bad request');
  } else {
    const refusal = refusalFor(error, log);
    reply.headers(retryAfter(refusal));
    if (refusal instanceof SignedOut) reply.header('signed-out-reason', refusal.reason);
    if (refusal.code === 'banned') reply.header('signed-out-reason', 'banned');
    if (!mustComeBack(reply.request, refusal)) sendLine(reply, HTTP_STATUS[refusal.code], refusal.message);
    else void reply.type(EVENT_STREAM).send(`: ${refusal.message}\nretry: ${refusal.retryAfterMs ?? RETRY_MS}\n\n`);
  }
}

/** An `EventSource` gives up for good on any status but 200, so it is told to wait by a stream that ends at once. */
function mustComeBack({ headers, routeOptions }: FastifyRequest, { code }: Refusal): boolean {
  if (routeOptions.url !== EVENTS_PATH || headers.accept?.includes('text/event-stream') !== true) return false;
  return code === 'unavailable' || (code === 'rate-limited' && headers['last-event-id'] !== undefined);
}
