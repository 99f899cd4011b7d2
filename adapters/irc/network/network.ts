import type { Subscription } from 'rxjs';
import type { Core } from '../../../core/index.js';
import type { AdapterContext } from '../../contract/index.js';
import { Router } from '../../delivery/index.js';
import { Channels } from './channels.js';
import { Lately } from './lately.js';
import type { Member } from './member.js';
import { MessageRelay } from './message-relay.js';
import { Names } from './names.js';
import { Presence } from './presence.js';
import { RoomRelay } from './room-relay.js';
import { Speech } from './speech.js';

/** The server as IRC sees it: what all connections share, and the core's events on their way to them. */
export class Network {
  readonly core: Core;
  readonly router: Router<Member>;
  readonly names: Names;
  readonly speech: Speech;
  readonly channels: Channels;
  readonly lately: Lately;
  readonly presence: Presence;
  readonly startedAt = new Date();
  /** The most clients that it has had at once. */
  peak = 0;
  readonly #subscription: Subscription;

  constructor(readonly context: AdapterContext) {
    const { core } = context;
    this.core = core;
    this.router = new Router<Member>(context, (event) => {
      messages.translate(event);
      rooms.translate(event);
      this.presence.translate(event);
    });
    this.names = new Names(core);
    this.speech = new Speech(context, this.names);
    this.channels = new Channels(core, this.names, this.speech);
    this.lately = new Lately(core);
    this.presence = new Presence(this);
    const [messages, rooms] = [new MessageRelay(this), new RoomRelay(this)];
    this.router.relayTyping(messages.typing.bind(messages));
    // The router translates only while somebody listens, and these have to keep up all the time.
    this.#subscription = core.committed$.subscribe((batch) => {
      this.lately.follow(batch);
      if (this.router.count().connections > 0) return;
      this.channels.told.forget();
      for (const event of batch) this.presence.translate(event);
    });
  }

  close(): void {
    this.#subscription.unsubscribe();
    this.router.close();
  }
}
