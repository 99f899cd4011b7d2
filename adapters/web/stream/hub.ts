import { backoff } from '../api/backoff.js';
import { Failure } from '../api/failure.js';
import type { Transient } from '../api/shapes.js';
import { type Delivery, readStream } from './read-stream.js';

export type Connection = 'connecting' | 'live' | 'reconnecting';

interface Place {
  readonly user: string;
  readonly position: number;
  readonly silenceMs: number;
}

export type Order = ({ readonly type: 'follow' } & Place) | { readonly type: 'retry' | 'leave' };

export type News =
  | { readonly type: 'events'; readonly after: number; readonly deliveries: readonly Delivery[] }
  | { readonly type: 'connection'; readonly connection: Connection }
  | { readonly type: 'transient'; readonly event: Transient }
  | { readonly type: 'boot-again' };

/**
 * One event stream for any number of tabs. Each tab boots by itself and says where it stands. The stream goes back for
 * one that is behind it, so a tab has to skip the positions that it has passed.
 */
export class Hub {
  readonly #tabs = new Set<MessagePort>();
  #place: Place | undefined;
  #connection: Connection = 'connecting';
  #attempt = new AbortController();

  serve(tab: MessagePort): void {
    tab.onmessage = ({ data: order }: MessageEvent<Order>) => {
      if (order.type === 'follow') this.#follow(tab, order);
      else if (order.type === 'leave') this.#leave(tab);
      else if (this.#connection === 'reconnecting') void this.#connect();
    };
  }

  #follow(tab: MessagePort, place: Place): void {
    this.#tabs.delete(tab);
    if (this.#place && this.#place.user !== place.user) this.#dismissAll();
    this.#tabs.add(tab);
    if (!this.#place || place.position < this.#place.position) {
      this.#place = place;
      void this.#connect();
    } else if (this.#connection === 'reconnecting') {
      void this.#connect();
    }
    tab.postMessage({ type: 'connection', connection: this.#connection } satisfies News);
  }

  #leave(tab: MessagePort): void {
    this.#tabs.delete(tab);
    if (this.#tabs.size === 0) this.#dismissAll();
  }

  #dismissAll(): void {
    this.#tell({ type: 'boot-again' });
    this.#tabs.clear();
    this.#attempt.abort();
    this.#place = undefined;
    this.#connection = 'connecting';
  }

  async #connect(failures = 0): Promise<void> {
    this.#attempt.abort();
    if (!this.#place) return;
    const { signal } = (this.#attempt = new AbortController());
    const failure = await readStream(this.#place, signal, (deliveries, transients) => {
      failures = 0;
      for (const event of transients) this.#tell({ type: 'transient', event });
      this.#deliver(deliveries);
    }).then(
      () => new Failure(),
      (error: unknown) => Failure.from(error),
    );
    if (signal.aborted) return;
    if ([401, 410].includes(failure.status) || failure.needsSetUp) {
      this.#dismissAll();
      return;
    }
    this.#report('reconnecting');
    setTimeout(
      () => {
        if (!signal.aborted) void this.#connect(failures + 1);
      },
      backoff(failures, failure),
    );
  }

  #deliver(deliveries: readonly Delivery[]): void {
    this.#report('live');
    const last = deliveries.at(-1);
    if (!last || !this.#place) return;
    this.#tell({ type: 'events', after: this.#place.position, deliveries });
    this.#place = { ...this.#place, position: last.position };
  }

  #report(connection: Connection): void {
    if (connection !== this.#connection) this.#tell({ type: 'connection', connection });
    this.#connection = connection;
  }

  #tell(news: News): void {
    for (const tab of this.#tabs) tab.postMessage(news);
  }
}
