import type { Refusal, RefusalCode } from '../../core/index.js';
import type { CommandPacket } from './packets.js';

export interface WireError {
  readonly type: string;
  readonly reason: string;
  readonly id?: unknown;
  readonly retryAfterMs?: number;
}

/** An error that only this protocol has. */
export class ProtocolError extends Error {
  constructor(
    readonly type: 'not-present' | 'unknown-command' | 'wrong-phase',
    reason: string,
  ) {
    super(reason);
  }
}

const ERROR_TYPES: Record<RefusalCode, string> = {
  'already-in': 'bad-request',
  'already-set-up': 'bad-request',
  'bad-name': 'bad-name',
  'bad-parent': 'bad-message',
  'bad-request': 'bad-request',
  banned: 'insufficient-permissions',
  forbidden: 'insufficient-permissions',
  'name-taken': 'bad-name',
  'no-file': 'bad-content',
  'no-invitation': 'bad-request',
  'no-message': 'bad-message',
  'no-room': 'bad-room',
  'no-sign-in': 'bad-request',
  'no-user': 'bad-name',
  'rate-limited': 'rate-limited',
  'room-not-empty': 'bad-request',
  'room-password': 'password',
  'signed-out': 'insufficient-permissions',
  'stale-position': 'stale-cursor',
  'too-long': 'bad-content',
  unavailable: 'internal',
  'wrong-password': 'password',
};

export function wireError({ code, message: reason, retryAfterMs }: Refusal, { data }: CommandPacket): WireError {
  const type = ERROR_TYPES[code];
  if (type !== 'bad-message') return { type, reason, retryAfterMs };
  const { messageId, parent } = data as { messageId?: unknown; parent?: unknown };
  return { type, reason, id: code === 'bad-parent' ? parent : messageId };
}
