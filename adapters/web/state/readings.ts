import { type Signal, signal } from '@preact/signals';
import { MAX_COUNTED } from '../../../core/syntax/index.js';
import { Failure } from '../api/failure.js';
import { get } from '../api/request.js';
import type { Boot, Message, Preferences, Reading, ServerEvent } from '../api/shapes.js';
import { connection, stream } from './live.js';
import { addReport, type ReadReport, readReports, reportsIn } from './read-reports.js';
import { peopleOf, rooms } from './rooms.js';
import { me } from './users.js';
import { callsOnMe, doubtPreferences, learnPreferences } from './wishes.js';

// What is unread in each room: what the server last said, with the reports that it has yet to get laid over that.

const ALL_READ: Reading = { unread: 0, calls: 0 };
const SYNC_EVERY_MS = 300;
const RETRY_MS = 3000;

/** A signal for each room, so that a message redraws one line of the sidebar and not a thousand. */
const readings = new Map<string, Signal<Reading>>();
/** The newest message that this tab knows of in each room. */
const newest = new Map<string, string>();
/** Rooms whose counts only the server can tell. */
const doubtful = new Set<string>();
const syncing = new Set<string>();
/** The room of each report that is waiting. */
const waiting = new Map<string, string>();
/** Calls that this tab has reported as seen. */
const reportedCalls = new Set<string>();

export function readingOf(room: string): Reading {
  return slot(room).value;
}

export function formatCount(count: number): string {
  return count < MAX_COUNTED ? String(count) : `${MAX_COUNTED - 1}+`;
}

export function isUnread({ channel, id }: Pick<Message, 'channel' | 'id'>): boolean {
  return isUnreadIn(readingOf(channel), id);
}

/** For the messages that are on screen in a room's timeline. The marker moves to the last of them. */
export function markRead(inView: readonly Message[], { isNewest }: { isNewest: boolean }): void {
  const last = inView.at(-1);
  if (!last || readingOf(last.channel).marked_unread) return;
  if (isNewest) noteNewest(last);
  reportSeen(last.channel, inView, last.id > (readingOf(last.channel).read_through ?? '') ? last.id : undefined);
}

/** For messages of one room that were read out of their place, as in a thread. The marker stays. */
export function markSeen(room: string, messages: readonly Message[]): void {
  reportSeen(room, messages, undefined);
}

/** Gives the new marker: the place just before the message. Until `readOn`, being on screen makes nothing read. */
export function markUnread({ channel, id }: Message): string {
  const digits = id.slice(1);
  const through = `M${(parseInt(digits, 36) - 1).toString(36).padStart(digits.length, '0')}`;
  addReport({ room: channel, through, back: true, seen: [], calls: [] });
  return through;
}

/** Ends a room's being marked unread, on every device. */
export function readOn(room: string): void {
  const { marked_unread, read_through } = readingOf(room);
  if (marked_unread) addReport({ room, through: read_through, seen: [], calls: [] });
}

function reportSeen(room: string, messages: readonly Message[], through: string | undefined): void {
  // The marker may have passed a call a moment ago, and only the server's answer will list it as skipped.
  const mayBeSkipped = (message: Message): boolean =>
    readingOf(room).calls > 0 && callsOnMe(message) && !reportedCalls.has(message.id);
  const seen = messages.filter((each) => each.sender !== me.value.id && (isUnread(each) || mayBeSkipped(each)));
  const calls = seen.filter(callsOnMe).map(({ id }) => id);
  for (const id of calls) reportedCalls.add(id);
  if (seen.length > 0 || through !== undefined) addReport({ room, through, seen: seen.map(({ id }) => id), calls });
}

readReports.onChange((key, report) => {
  const room = report?.room ?? waiting.get(key);
  if (room === undefined) return;
  if (report) {
    waiting.set(key, room);
    if (report.back) reportedCalls.clear();
    slot(room).value = afterReport(slot(room).peek(), report);
    if (syncing.has(room)) doubtful.add(room);
  } else {
    waiting.delete(key);
    if (!isAllRead(room) || doubtful.has(room)) doubt(room);
  }
});

export function resetReadings({ channels }: Boot): void {
  newest.clear();
  reportedCalls.clear();
  for (const reading of readings.values()) reading.value = ALL_READ;
  for (const room of channels) set(room.id, room);
  // An answer that is on its way is as of the old position.
  for (const room of syncing) doubtful.add(room);
}

export function updateReadings(event: ServerEvent): void {
  if (event.type === 'channel') {
    if (event.event === 'created' && !('new' in event)) doubt(event.id);
    else if (event.event === 'deleted') slot(event.id).value = ALL_READ;
    else if (event.event === 'read') hearMarker(event);
  } else if (event.type === 'message' && isUnread(event)) {
    if (event.event === 'sent') count(event);
    else doubt(event.channel);
  } else if (event.type === 'preferences') {
    const { unread, skipped } = readingOf(event.channel);
    if (unread > 0 || skipped) doubt(event.channel);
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

function hearMarker(event: Extract<ServerEvent, { event: 'read' }>): void {
  const { id: room, read_through, read_ahead, skipped, marked_unread, back } = event;
  const old = readingOf(room);
  if (!back && read_through < (old.read_through ?? '')) return;
  if (back) reportedCalls.clear();
  const counts = !skipped && reachesNewest(room, read_through) ? ALL_READ : old;
  set(room, { unread: counts.unread, calls: counts.calls, read_through, read_ahead, skipped, marked_unread });
  if (!isAllRead(room) || skipped || syncing.has(room)) doubt(room);
}

function count(message: Message): void {
  const { channel } = message;
  if (message.deleted_at) return;
  noteNewest(message);
  if (message.sender === me.value.id) return;
  const reading = readingOf(channel);
  slot(channel).value = { ...reading, unread: reading.unread + 1, calls: reading.calls + Number(callsOnMe(message)) };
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

function reachesNewest(room: string, marker = ''): boolean {
  const last = newest.get(room);
  return last !== undefined && marker >= last;
}

function isAllRead(room: string): boolean {
  const { read_through, unread, calls } = slot(room).peek();
  return unread + calls === 0 && reachesNewest(room, read_through);
}

function isUnreadIn({ read_through = '', read_ahead = [], skipped = [] }: Reading, id: string): boolean {
  return id > read_through ? !read_ahead.includes(id) : skipped.includes(id);
}

/** The counts are a guess until the server is asked. Taking in a report a second time changes nothing. */
function afterReport(old: Reading, { room, through, back, seen, calls }: ReadReport): Reading {
  const { read_through: before = '', read_ahead = [], skipped } = old;
  if (back) return { ...old, read_through: through, read_ahead: [], marked_unread: true, unread: old.unread || 1 };
  const marker = through !== undefined && through > before ? through : before;
  const fresh = seen.filter((id) => isUnreadIn(old, id));
  const [unread, called] = [fresh.filter((id) => id > before), fresh.filter((id) => calls.includes(id))];
  return {
    read_through: marker || undefined,
    read_ahead: [...read_ahead, ...fresh].filter((id) => id > marker),
    skipped: skipped?.filter((id) => !seen.includes(id)),
    marked_unread: through !== undefined && through >= before ? undefined : old.marked_unread,
    unread: reachesNewest(room, marker) ? 0 : less(old.unread, unread.length),
    calls: less(old.calls, called.length),
  };
}

/** A count that has stopped at its limit may stand for any number. */
function less(count: number, read: number): number {
  return count < MAX_COUNTED ? Math.max(0, count - read) : count;
}

function doubt(room: string): void {
  doubtful.add(room);
  void sync(room);
}

/** One request at a time for each room, and few of them however busy it is. */
async function sync(room: string): Promise<void> {
  if (syncing.has(room)) return;
  syncing.add(room);
  // Counts from before a waiting report are of no use, and its end brings this back here.
  while (doubtful.has(room) && rooms.value.has(room) && reportsIn(room).length === 0) {
    const worked = connection.value !== 'reconnecting' && (await ask(room));
    await new Promise((resolve) => setTimeout(resolve, worked ? SYNC_EVERY_MS : RETRY_MS));
  }
  syncing.delete(room);
}

async function ask(room: string): Promise<boolean> {
  doubtful.delete(room);
  try {
    // Whatever the stream has yet to bring is counted as it comes.
    const reading = await get<Reading & Preferences>(`/channels/${room}/read`, { as_of: stream.position });
    learnPreferences(room, reading);
    if (!doubtful.has(room)) set(room, reading);
    return true;
  } catch (error) {
    if (Failure.from(error).isPassing) doubtful.add(room);
    return false;
  }
}

function set(room: string, fromServer: Reading): void {
  slot(room).value = reportsIn(room).reduce(afterReport, fromServer);
}

function slot(room: string): Signal<Reading> {
  const reading = readings.get(room) ?? signal(ALL_READ);
  readings.set(room, reading);
  return reading;
}
