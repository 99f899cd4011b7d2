import { type Signal, signal } from '@preact/signals';
import { MAX_COUNTED } from '../../../core/syntax/index.js';
import { Failure } from '../api/failure.js';
import { request } from '../api/request.js';
import type { Boot, Message, Preferences, Reading, ServerEvent } from '../api/shapes.js';
import { connection, stream } from './live.js';
import { peopleOf, rooms } from './rooms.js';
import { me } from './users.js';
import { callsOnMe, doubtPreferences, learnPreferences } from './wishes.js';

const ALL_READ: Reading = { unread: 0, calls: 0 };
const SYNC_EVERY_MS = 300;
const RETRY_MS = 3000;

/** A signal for each room, so that a message redraws one line of the sidebar and not a thousand. */
const readings = new Map<string, Signal<Reading>>();
/** The newest message that this tab knows of in each room. */
const newest = new Map<string, string>();
/** Markers that the server has not been told of. */
const untold = new Map<string, { through: string; back?: boolean }>();
/** Rooms whose counts only the server can tell. */
const doubtful = new Set<string>();
const syncing = new Set<string>();

export function readingOf(room: string): Reading {
  return slot(room).value;
}

export function formatCount(count: number): string {
  return count < MAX_COUNTED ? String(count) : `${MAX_COUNTED - 1}+`;
}

export function isUnread({ channel, id }: Pick<Message, 'channel' | 'id'>): boolean {
  return id > (readingOf(channel).read_through ?? '');
}

export function markRead(message: Message, { isNewest }: { isNewest: boolean }): void {
  if (isNewest) noteNewest(message);
  if (!isUnread(message)) return;
  tell(message.channel, message.id, untold.get(message.channel)?.back);
}

/** Gives the new marker: the place just before the message. */
export function markUnread({ channel, id }: Message): string {
  const digits = id.slice(1);
  const through = `M${(parseInt(digits, 36) - 1).toString(36).padStart(digits.length, '0')}`;
  tell(channel, through, true);
  return through;
}

function tell(room: string, through: string, back?: boolean): void {
  untold.set(room, { through, back });
  moveMarker(room, through);
  void sync(room);
}

export function resetReadings({ channels }: Boot): void {
  for (const reading of readings.values()) reading.value = ALL_READ;
  for (const room of channels) set(room.id, room);
  newest.clear();
  // An answer that is on its way is as of the old position.
  for (const room of syncing) doubtful.add(room);
}

export function updateReadings(event: ServerEvent): void {
  if (event.type === 'channel') {
    if (event.event === 'created' && !('new' in event)) doubt(event.id);
    if (event.event !== 'read') return;
    if (event.back || isUnread({ channel: event.id, id: event.read_through })) moveMarker(event.id, event.read_through);
  } else if (event.type === 'message' && isUnread(event)) {
    if (event.event === 'sent') count(event);
    else doubt(event.channel);
  } else if (event.type === 'preferences' && readingOf(event.channel).unread > 0) {
    doubt(event.channel);
  } else if (event.type === 'blocks') {
    for (const [room, { value }] of readings) if (value.calls > 0) doubt(room);
  }
}

/** Before the room is updated: a direct room that becomes a private one notifies by another default. */
export function noticeNewKind(event: ServerEvent): void {
  if (event.type !== 'channel' || event.event !== 'updated' || peopleOf(event)) return;
  if (!peopleOf(rooms.value.get(event.id))) return;
  doubtPreferences(event.id);
  doubt(event.id);
}

function count(message: Message): void {
  const { channel } = message;
  if (message.deleted_at) return;
  noteNewest(message);
  if (message.sender === me.value.id) return;
  const { read_through, unread, calls } = readingOf(channel);
  set(channel, { read_through, unread: unread + 1, calls: calls + Number(callsOnMe(message)) });
  // An answer that is on its way does not count this one. And an `@here` may be from a time when this person was away.
  if (syncing.has(channel) || (message.calls_all === 'here' && isOld(message))) doubt(channel);
}

/** Older than this tab's stream, give or take the difference of the clocks. */
function isOld({ at }: Message): boolean {
  return Date.parse(at) < stream.liveSince;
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
  // Whatever the stream has yet to bring is counted as it comes.
  const path = `/channels/${room}/read?as_of=${stream.position}`;
  const move = untold.get(room);
  doubtful.delete(room);
  try {
    const reading = await request<Reading & Preferences>(move ? 'PUT' : 'GET', path, move);
    learnPreferences(room, reading);
    if (untold.get(room) === move) untold.delete(room);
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
