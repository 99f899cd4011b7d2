import { signal } from '@preact/signals';
import { backoff } from '../api/backoff.js';
import { Failure, reasonOf } from '../api/failure.js';
import type { List, ServerEvent } from '../api/shapes.js';
import { listen, whenLive } from './live.js';

/** The least time between two requests of one query, so that a run of changes costs few. */
const SPACING_MS = 300;

/** What makes an answer out of date: a change to one of the server's lists, or an event that passes a test. */
export type ChangedBy = readonly (List | ((event: ServerEvent) => boolean))[];

const watched = new Set<Pick<LiveQuery<unknown>, 'changedBy' | 'refresh'>>();

/**
 * The answer to a request, kept true for as long as it is watched. It is asked for again when the stream tells of a
 * change, after any gap in the stream, and after a failure that may pass.
 */
export class LiveQuery<Value> {
  /** Absent until the first has come. The last one stands while the server cannot be reached. */
  readonly answer = signal<{ readonly value: Value } | undefined>();
  readonly failure = signal<Failure | undefined>();
  #watchers = 0;
  #isAsking = false;
  /** The answer that is on its way may be from before a change. */
  #isOvertaken = false;
  #failures = 0;
  #retryTimer: number | undefined;

  constructor(
    private readonly ask: () => Promise<Value>,
    readonly changedBy: ChangedBy = [],
  ) {}

  /** Gives the function that stops it. */
  watch(): () => void {
    watched.add(this);
    if (this.#watchers++ === 0) this.refresh();
    return () => {
      if (--this.#watchers > 0) return;
      watched.delete(this);
      clearTimeout(this.#retryTimer);
    };
  }

  readonly refresh = (): void => {
    this.#isOvertaken = true;
    if (!this.#isAsking) void this.#catchUp();
  };

  /** One request at a time, so that an older answer never replaces a newer. */
  async #catchUp(): Promise<void> {
    this.#isAsking = true;
    while (this.#isOvertaken && this.#watchers > 0) {
      this.#isOvertaken = false;
      clearTimeout(this.#retryTimer);
      await this.ask().then(this.#succeed.bind(this), this.#fail.bind(this));
      if (this.#isOvertaken as boolean) await new Promise((resolve) => setTimeout(resolve, SPACING_MS));
    }
    this.#isAsking = false;
  }

  #succeed(value: Value): void {
    this.#failures = 0;
    this.answer.value = { value };
    this.failure.value = undefined;
  }

  #fail(error: unknown): void {
    const failure = error instanceof Failure ? error : new Failure(0, reasonOf(error));
    this.failure.value = failure;
    if (failure.isPassing) this.#retryTimer = setTimeout(this.refresh, backoff(this.#failures++, failure));
    else this.answer.value = undefined;
  }
}

/** Those that show this list or, without one, all of them. */
export function refreshQueries(list?: List): void {
  for (const { changedBy, refresh } of watched) {
    if (list === undefined || changedBy.includes(list)) refresh();
  }
}

listen((event) => {
  for (const { changedBy, refresh } of watched)
    if (changedBy.some((cause) => typeof cause === 'function' && cause(event))) refresh();
});
whenLive(refreshQueries);
