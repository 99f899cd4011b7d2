import { type Caller, type Core, type Snapshot, type SnapshotEvent, takeTurn } from '../../core/index.js';
import { renderEvent } from './events.js';
import { readingOf } from './reading.js';
import { type View, VIEWS } from './render.js';

export interface BootOptions {
  readonly view: View;
  readonly recent: number;
  readonly heartbeatSeconds: number;
}

/** The boot response, in pieces. It can be far larger than memory should hold, so it is made as the client reads. */
export async function boot(core: Core, caller: Caller, options: BootOptions): Promise<AsyncIterable<string>> {
  const { view } = options;
  const render = VIEWS[view];
  await takeTurn();
  const snapshot = await core.snapshot(caller, options.recent);
  const channels: object[] = [];
  for (const room of snapshot.rooms) {
    const reading = view === 'extended' ? await readingOf(core, caller, room, snapshot.position) : undefined;
    channels.push({ ...render.channel(room), ...reading, more: snapshot.roomsWithMore.has(room.id) || undefined });
  }
  const head = JSON.stringify({
    user: render.user(snapshot.user),
    resume_point: snapshot.position,
    heartbeat: options.heartbeatSeconds,
    users: snapshot.users.map((user) => render.user(user)),
    channels,
  });

  return (async function* pieces() {
    yield `${head.slice(0, -1)},"messages":[`;
    yield* list(snapshot, (event) =>
      event.type === 'message-sent' && !event.message.deleted ? render.message(event.message) : undefined,
    );
    yield '],"events":[';
    yield* list(snapshot, (event) => renderEvent(core, event, { view }));
    yield ']}';
  })();
}

/** The inside of a JSON array. */
async function* list(snapshot: Snapshot, render: (event: SnapshotEvent) => object | undefined): AsyncGenerator<string> {
  let separator = '';
  for await (const page of snapshot.events()) {
    const items = page.flatMap((event) => render(event) ?? []);
    if (items.length === 0) continue;
    yield separator + JSON.stringify(items).slice(1, -1);
    separator = ',';
    await takeTurn();
  }
}
