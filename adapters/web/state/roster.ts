import { signal } from '@preact/signals';
import { reasonOf } from '../api/failure.js';
import { get } from '../api/request.js';
import type { People, ServerEvent, Status } from '../api/shapes.js';
import { userById } from './directory.js';
import { listen, whenLive } from './live.js';
import { isWatched } from './screen.js';

const SETTLE_MS = 250;
/** In a crowded room the server announces nobody's coming or going. */
const REFRESH_MS = 60_000;

/** Who is in a room, and how each is connected. */
export class Roster {
  /** By user id. Absent until the first answer. */
  readonly people = signal<ReadonlyMap<string, Status> | undefined>();
  readonly failure = signal<string | undefined>();
  /** Changes since the list now loading was asked for. */
  #meanwhile = new Map<string, Status>();
  #timer: number | undefined;

  constructor(private readonly room: string) {}

  /** Keeps it up to date, until the function that it gives is called. */
  watch(): () => void {
    const refresh = (): void => void this.refresh();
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

  async refresh(): Promise<void> {
    const meanwhile = (this.#meanwhile = new Map<string, Status>());
    try {
      const { people } = await get<People>(`/channels/${this.room}/people`);
      if (meanwhile !== this.#meanwhile) return;
      this.people.value = new Map(people.map((person) => [person.user, meanwhile.get(person.user) ?? person]));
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
      else if (userById(event.user).kind !== 'person') this.#refreshSoon();
    } else if (event.type === 'user' || (event.type === 'people' && event.channel === this.room)) {
      this.#refreshSoon();
    }
  }

  #refreshSoon(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      void this.refresh();
    }, SETTLE_MS);
  }
}
