import type { FastifyReply } from 'fastify';
import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Refusal, RefusalCode } from '../../core/index.js';
import { hangUp } from '../delivery/index.js';

export const PLAIN_TEXT = 'text/plain; charset=utf-8';

/** `unavailable` is not 503, which web clients take to mean that the server awaits its set-up. */
export const HTTP_STATUS: Record<RefusalCode, number> = {
  'already-in': 409,
  'already-set-up': 409,
  'bad-name': 400,
  'bad-parent': 400,
  'bad-request': 400,
  banned: 401,
  forbidden: 403,
  'name-taken': 409,
  'no-file': 404,
  'no-invitation': 404,
  'no-message': 404,
  'no-room': 404,
  'no-sign-in': 404,
  'no-user': 404,
  'rate-limited': 429,
  'room-not-empty': 409,
  'room-password': 403,
  'signed-out': 401,
  'stale-position': 410,
  'too-long': 413,
  unavailable: 502,
  'wrong-password': 401,
};

export function retryAfter({ retryAfterMs }: Refusal): Record<string, string> {
  return retryAfterMs === undefined ? {} : { 'retry-after': String(Math.ceil(retryAfterMs / 1000)) };
}

export function sendLine(reply: FastifyReply, status: number, line: string): FastifyReply {
  return reply.code(status).type(PLAIN_TEXT).send(`${line}\n`);
}

export function sendRefusal(reply: FastifyReply, refusal: Refusal): FastifyReply {
  return sendLine(reply.headers(retryAfter(refusal)), HTTP_STATUS[refusal.code], refusal.message);
}

/** Refuses a request on a bare socket, before the HTTP server has it or after it has given it up, and closes it. */
export function refuseOnSocket(socket: Duplex, refusal: Refusal, status = HTTP_STATUS[refusal.code]): void {
  const body = `${refusal.message}\n`;
  const headers = {
    connection: 'close',
    'content-type': PLAIN_TEXT,
    'content-length': Buffer.byteLength(body),
    ...retryAfter(refusal),
  };
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  hangUp(socket, `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\n${head.join('')}\r\n${body}`);
}
