import type { Position } from '../../core/index.js';
import { jsonLine } from '../delivery/index.js';
import { formatPosition } from './ids.js';

export const EVENTS_PATH = '/api/events';
export const EVENT_STREAM = 'text/event-stream; charset=utf-8';
export const HEARTBEAT = sseFrame({ type: 'heartbeat' }, undefined);
export const LAST_CHUNK = Buffer.from('0\r\n\r\n');

/** How a stream's body is carried. Many clients read ahead, and so see nothing, unless it is in chunks. HTTP/1.0 has none. */
export type Transfer = 'chunked' | 'raw';

export function sseFrame(data: object, position: Position | undefined): string {
  return `${position ? `id: ${formatPosition(position)}\n` : ''}data: ${jsonLine(data)}\n\n`;
}

/** A chunk is the same for every client, so it too is made only once. */
export function carried(text: string, transfer: Transfer): string {
  return transfer === 'raw' || text === '' ? text : `${Buffer.byteLength(text).toString(16)}\r\n${text}\r\n`;
}
