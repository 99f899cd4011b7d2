import type { Duplex } from 'node:stream';
import {
  ACCESS_EVENTS,
  type Event,
  isEvent,
  type Position,
  type SessionCaller,
  type Sighting,
  type UserId,
} from '../../core/index.js';
import { logFailure } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { catchUp, hangUp, type Listener, Outbox, type Router } from '../delivery/index.js';
import { EVENTS_OF, renderEvent } from './events.js';
import { carried, LAST_CHUNK, sseFrame, type Transfer } from './framing.js';
import type { View } from './render.js';

export interface StreamOptions {
  readonly view: View;
  /** How many messages come with a gained room. */
  readonly recent: number;
  /** Whether it is told when a list has changed. */
  readonly followsLists?: boolean;
}

/** A change of status reads the same for everyone, and those who resume at once share the event. */
const statusFrames = new WeakMap<Event, string>();

/** One client's event stream. It is either live, or catching up from the log. */
export class Stream implements Listener {
  readonly outbox: Outbox;
  isLive = false;

  constructor(
    readonly caller: SessionCaller,
    readonly options: StreamOptions,
    readonly transfer: Transfer,
    private readonly socket: Duplex,
    readonly address: string,
    private readonly context: AdapterContext,
    private readonly router: Router<Stream>,
  ) {
    this.outbox = new Outbox(socket, context, this);
  }

  get userId(): UserId {
    return this.caller.user;
  }

  /** Leaves the live events, sends everything after `position`, and joins them again. */
  async resume(position: Position): Promise<void> {
    const { core, log } = this.context;
    const { view, recent } = this.options;
    this.isLive = false;
    this.router.leaveAll(this);
    try {
      await catchUp({
        outbox: this.outbox,
        replay: core.replayFor(this.caller, position, { types: EVENTS_OF[view], recent }),
        isWanted: () => true,
        encode: (sightings) => carried(sightings.map((sighting) => this.#encode(sighting)).join(''), this.transfer),
        goLive: () => {
          this.isLive = true;
          this.router.joinAll(this);
        },
      });
    } catch (error) {
      // The client connects again, and is then told the cause by a status.
      logFailure(error, log);
      this.close();
    }
  }

  sessionEnded(): void {
    this.close();
  }

  tooSlow(): void {
    this.router.dropped++;
    this.close();
  }

  close(): void {
    this.router.remove(this);
    this.outbox.end(this.transfer === 'chunked' ? LAST_CHUNK : undefined);
    hangUp(this.socket);
  }

  #encode(sighting: Sighting): string {
    const { event, position } = sighting;
    if (event.type !== 'status-changed' || position?.baseline !== undefined) return this.#render(sighting);
    let frame = statusFrames.get(event);
    if (frame === undefined) statusFrames.set(event, (frame = this.#render(sighting)));
    return frame;
  }

  #render({ event, position, lostAt, more }: Sighting): string {
    const isOnlooker = isEvent(event, ACCESS_EVENTS) && !event.users.includes(this.caller.user);
    const data = renderEvent(this.context, event, { view: this.options.view, isOnlooker, lostAt, more });
    return data ? sseFrame(data, position) : '';
  }
}
