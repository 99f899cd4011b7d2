import { type Signal, signal } from '@preact/signals';
import { Failure } from '../api/failure.js';
import { get, request } from '../api/request.js';
import type { Boot, Message, Reading, ServerEvent } from '../api/shapes.js';
import { connection } from './live.js';
import { rooms } from './rooms.js';
import { me } from './users.js';

const ALL_READ: Reading = { unread: 0, mentions: 0 };
const SYNC_EVERY_MS = 300;
const RETRY_MS = 3000;
/** The server stops counting here. */
const MOST_COUNTED = 100;

/** A signal for each room, so that a message redraws one line of the sidebar and not a thousand. */
const readings = new Map<string, Signal<Reading>>();
/** The newest message that this tab knows of in each room. */
const newest = new Map<string, string>();
/** Markers that the server has not been told of. */
const untold = new Map<string, string>();
/** Rooms whose counts only the server can tell. */
const doubtful = new Set<string>();
const syncing = new Set<string>();

export function readingOf(room: string): Reading {
  return slot(room).value;
}

export function formatCount(count: number): string {
  return count < MOST_COUNTED ? String(count) : `${MOST_COUNTED - 1}+`;
}

export function isUnread({ channel, id }: Pick<Message, 'channel' | 'id'>): boolean {
  return id > (readingOf(channel).read_through ?? '');
}

export function mentionsMe({ mentions, sender }: Message): boolean {
  return sender !== me.value.id && mentions?.includes(me.value.id) === true;
}

export function markRead(message: Message, { isNewest }: { isNewest: boolean }): void {
  if (isNewest) noteNewest(message);
  if (!isUnread(message)) return;
  untold.set(message.channel, message.id);
  moveMarker(message.channel, message.id);
  void sync(message.channel);
}

export function resetReadings({ channels }: Boot): void {
  for (const reading of readings.values()) reading.value = ALL_READ;
  for (const room of channels) set(room.id, room);
  newest.clear();
}

export function updateReadings(event: ServerEvent): void {
  if (event.type === 'channel') {
    if (event.event === 'created' && !('new' in event)) doubt(event.id);
    if (event.event === 'read' && isUnread({ channel: event.id, id: event.read_through })) {
      moveMarker(event.id, event.read_through);
    }
  } else if (event.type === 'message' && isUnread(event)) {
    if (event.event === 'sent') count(event);
    else doubt(event.channel);
  }
}

function count(message: Message): void {
  const { channel } = message;
  if (message.deleted_at) return;
  noteNewest(message);
  if (message.sender === me.value.id) return;
  const { read_through, unread, mentions } = readingOf(channel);
  set(channel, { read_through, unread: unread + 1, mentions: mentions + Number(mentionsMe(message)) });
  // An answer that is on its way may or may not count this one.
  if (syncing.has(channel)) doubtful.add(channel);
}

function noteNewest({ channel, id }: Message): void {
  if (id > (newest.get(channel) ?? '')) newest.set(channel, id);
}

function moveMarker(room: string, through: string): void {
  const last = newest.get(room);
  const isAllRead = last !== undefined && through >= last;
  set(room, { ...(isAllRead ? ALL_READ : readingOf(room)), read_through: through });
  if (!isAllRead || syncing.has(room)) doubt(room);
}

function doubt(room: string): void {
  doubtful.add(room);
  void sync(room);
}

/** One request at a time for each room, and few of them however busy it is. */
async function sync(room: string): Promise<void> {
  if (syncing.has(room)) return;
  syncing.add(room);
  while ((untold.has(room) || doubtful.has(room)) && rooms.value.has(room)) {
    const worked = connection.value !== 'reconnecting' && (await exchange(room));
    await new Promise((resolve) => setTimeout(resolve, worked ? SYNC_EVERY_MS : RETRY_MS));
  }
  syncing.delete(room);
}

async function exchange(room: string): Promise<boolean> {
  const path = `/channels/${room}/read`;
  const through = untold.get(room);
  doubtful.delete(room);
  try {
    const reading = await (through ? request<Reading>('PUT', path, { through }) : get<Reading>(path));
    if (untold.get(room) === through) untold.delete(room);
    if (!doubtful.has(room) && !untold.has(room)) set(room, reading);
    return true;
  } catch (error) {
    if (Failure.from(error).isPassing) doubtful.add(room);
    else untold.delete(room);
    return false;
  }
}

function set(room: string, reading: Reading): void {
  slot(room).value = reading;
}

function slot(room: string): Signal<Reading> {
  const reading = readings.get(room) ?? signal(ALL_READ);
  readings.set(room, reading);
  return reading;
}
