import * as ws from 'ws';
import { jsonBytes } from '../delivery/index.js';
import type { WireError } from './errors.js';
import type { CommandPacket } from './packets.js';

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
