import * as ws from 'ws';
import { z } from 'zod';
import type { Refusal, RefusalCode } from '../../core/index.js';
import { jsonBytes, optional } from '../delivery/index.js';

export type GoodbyeReason = 'login' | 'logout' | 'protocol' | 'spam' | 'ban' | 'revoked' | 'slow' | 'shutdown';

const commandPacket = z.object({
  type: z.literal('command'),
  name: z.string(),
  id: optional(z.string()),
  data: z.unknown().optional(),
});

export type CommandPacket = z.infer<typeof commandPacket>;

/** Gives nothing for anything but a command packet. */
export function parsePacket(text: string): CommandPacket | undefined {
  try {
    return commandPacket.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}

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

// From RFC 6455, section 5.2.
const LONGEST_SHORT_FRAME = 0xffff;
const FINAL_TEXT = 0x81;
const LENGTH_IN_8_BYTES = 127;

/** A reply's data, of which one field is JSON already. */
export class EncodedList {
  constructor(
    readonly others: object,
    readonly field: string,
    readonly json: Buffer,
  ) {}
}

/** In pieces, so that a long list that many are sent is never copied. */
export function replyFrame({ name, id }: CommandPacket, outcome: { data: object } | { error: WireError }): Buffer[] {
  const reply = { type: 'reply', name, id, result: 'error' in outcome ? 'error' : 'success', ...outcome };
  if (!('data' in outcome && outcome.data instanceof EncodedList)) return [frame(reply)];
  const { others, field, json } = outcome.data;
  const start = JSON.stringify({ ...reply, data: { ...others, [field]: 0 } }).slice(0, -'0}}'.length);
  const pieces = [Buffer.from(start), json, Buffer.from('}}')];
  if (json.length <= LONGEST_SHORT_FRAME) return [frameOf(Buffer.concat(pieces))];
  const header = Buffer.from([FINAL_TEXT, LENGTH_IN_8_BYTES, 0, 0, 0, 0, 0, 0, 0, 0]);
  header.writeBigUInt64BE(BigInt(pieces.reduce((sum, { length }) => sum + length, 0)), 2);
  return [header, ...pieces];
}

/** The most that a reply takes besides the one long list in its data. */
export function bytesAroundData({ name, id }: CommandPacket): number {
  return jsonBytes({ type: 'reply', name, id, result: 'success', data: { messages: [], purged: true } });
}

export function eventFrame(name: string, data: object): Buffer {
  return frame({ type: 'event', name, data });
}

// ws exports its framing, but its type declarations leave it out.
const { Sender } = ws as unknown as { Sender: { frame(data: Buffer, options: object): Buffer[] } };
const WHOLE_TEXT = { fin: true, opcode: 1, mask: false, readOnly: false, rsv1: false };

/** A server's frames are not masked, so the same bytes suit every client. */
function frame(packet: object): Buffer {
  return frameOf(Buffer.from(JSON.stringify(packet)));
}

function frameOf(text: Buffer): Buffer {
  return Buffer.concat(Sender.frame(text, WHOLE_TEXT));
}
