import { signal } from '@preact/signals';
import { reasonOf } from '../api/failure.js';
import type { People, ServerEvent, Status } from '../api/shapes.js';
import { listen, whenLive } from './live.js';
import { isWatched } from './screen.js';
import { getWithUsers, users } from './users.js';

const SETTLE_MS = 250;
/** In a crowded room the server announces nobody's coming or going. */
const REFRESH_MS = 60_000;
/** A long list is asked for more rarely, so that all who look at it cost the server about the same at any size. */
const MS_PER_PERSON = 30;
const MOST_PER_STATUS = 100;

/** Who is in a room, and how each is connected. */
export class Roster {
  /** By user id. Absent until the first answer. */
  readonly people = signal<ReadonlyMap<string, Status> | undefined>();
  /** How many there are in each state. Absent while `people` has them all. */
  readonly counts = signal<People['counts']>();
  readonly failure = signal<string | undefined>();
  /** Changes since the list now loading was asked for. */
  #meanwhile = new Map<string, Status>();
  #timer: number | undefined;

  constructor(private readonly room: string) {}

  /** Keeps it up to date, until the function that it gives is called. */
  watch(): () => void {
    const refresh = (): void => (this.counts.value ? this.#refreshSoon() : void this.refresh());
    const stops = [listen(this.#apply.bind(this)), whenLive(refresh)];
    const interval = setInterval(() => {
      if (isWatched.value) refresh();
    }, REFRESH_MS);
    refresh();
    return () => {
      for (const stop of stops) stop();
      clearInterval(interval);
      clearTimeout(this.#timer);
    };
  }

  find(q?: string): Promise<People> {
    return getWithUsers(`/channels/${this.room}/people`, { q, limit: MOST_PER_STATUS });
  }

  async refresh(): Promise<void> {
    const meanwhile = (this.#meanwhile = new Map<string, Status>());
    try {
      const { people, counts } = await this.find();
      if (meanwhile !== this.#meanwhile) return;
      this.people.value = new Map(people.map((person) => [person.user, meanwhile.get(person.user) ?? person]));
      this.counts.value = sumOf(counts) > people.length ? counts : undefined;
      this.failure.value = undefined;
    } catch (error) {
      this.failure.value = reasonOf(error);
    }
  }

  #apply(event: ServerEvent): void {
    const people = this.people.value;
    if (event.type === 'presence') {
      this.#meanwhile.set(event.user, event);
      if (people?.has(event.user)) this.people.value = new Map(people).set(event.user, event);
      // Bots and anonymous guests join the list by entering, which only their status tells.
      if (this.counts.value || (!people?.has(event.user) && users.value.get(event.user)?.kind !== 'person'))
        this.#refreshSoon();
    } else if (event.type === 'user' || (event.type === 'people' && event.channel === this.room)) {
      this.#refreshSoon();
    }
  }

  #refreshSoon(): void {
    this.#timer ??= setTimeout(
      () => {
        this.#timer = undefined;
        void this.refresh();
      },
      SETTLE_MS + sumOf(this.counts.value) * MS_PER_PERSON * (0.5 + Math.random()),
    );
  }
}

function sumOf(counts: People['counts']): number {
  return Object.values(counts ?? {}).reduce((sum, count) => sum + count, 0);
}
