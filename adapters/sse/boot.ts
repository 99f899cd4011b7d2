import {
  type Caller,
  type Core,
  inTurn,
  type Room,
  type Snapshot,
  type SnapshotEvent,
  takeTurn,
} from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { renderEvent } from './events.js';
import { readingsOf } from './reading.js';
import { renderBlocked, renderPause, type View, VIEWS } from './render.js';

const ROOMS_AT_ONCE = 100;
const USERS_AT_ONCE = 1000;

export interface BootOptions {
  readonly view: View;
  readonly recent: number;
  /** With more accounts than this, the caller asks for those that they need. Whoever gives it gets no `events`. */
  readonly users: number | undefined;
  readonly heartbeatSeconds: number;
}

/** The boot response, in pieces. It can be far larger than memory should hold, so it is made as the client reads. */
export async function boot(source: Source, caller: Caller, options: BootOptions): Promise<AsyncIterable<string>> {
  const { core } = source;
  const { view, recent, users = Infinity } = options;
  const render = VIEWS[view];
  await takeTurn('boots');
  const snapshot = await core.snapshot(caller, { recent, users });
  const channels: object[] = [];
  for (const rooms of inPages(snapshot.rooms, ROOMS_AT_ONCE)) {
    channels.push(...(await inTurn('boots', () => renderChannels(core, caller, snapshot, rooms, view))));
  }
  const head = JSON.stringify({
    user: render.user(snapshot.user),
    resume_point: snapshot.position,
    heartbeat: options.heartbeatSeconds,
    more_users: snapshot.hasMoreUsers || undefined,
    blocked: view === 'extended' ? renderBlocked(snapshot.user) : undefined,
    ...(view === 'extended' && renderPause(snapshot.user)),
    channels,
  });
  const messageOf = (event: SnapshotEvent): object | undefined =>
    event.type === 'message-sent' && !event.message.deleted ? render.message(event.message, source) : undefined;

  return (async function* pieces() {
    yield `${head.slice(0, -1)},"users":[`;
    yield* list(inPages(snapshot.users, USERS_AT_ONCE), render.user);
    yield '],"messages":[';
    if (recent > 0) yield* list(snapshot.events(), messageOf);
    yield '],"events":[';
    if (options.users === undefined) yield* list(snapshot.events(), (event) => renderEvent(source, event, { view }));
    yield ']}';
  })();
}

async function renderChannels(
  core: Core,
  caller: Caller,
  snapshot: Snapshot,
  rooms: Room[],
  view: View,
): Promise<object[]> {
  const ids = rooms.map(({ id }) => id);
  const readingIn = view === 'extended' ? await readingsOf(core, caller, ids, snapshot.position) : undefined;
  return rooms.map((room) => ({
    ...VIEWS[view].channel(room),
    ...readingIn?.(room.id),
    more: snapshot.roomsWithMore.has(room.id) || undefined,
  }));
}

function* inPages<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** The inside of a JSON array. */
async function* list<Item>(
  pages: Iterable<Item[]> | AsyncIterable<Item[]>,
  render: (item: Item) => object | undefined,
): AsyncGenerator<string> {
  let separator = '';
  for await (const page of pages) {
    const items = page.flatMap((item) => render(item) ?? []);
    if (items.length === 0) continue;
    yield separator + JSON.stringify(items).slice(1, -1);
    separator = ',';
    await takeTurn('boots');
  }
}
