import { get } from '../api/request.js';
import type { Hits, Message, Page } from '../api/shapes.js';
import { listen } from './live.js';
import { MessageWindow } from './message-window.js';
import { me } from './users.js';
import { callsOnMe } from './wishes.js';

const PAGE = 30;

/** Messages that were picked out, from the newest back. They follow edits and deletions. */
export abstract class Findings extends MessageWindow {
  protected isWatched = true;

  watch(): () => void {
    this.reload();
    const stop = this.follow();
    return () => {
      this.isWatched = false;
      stop();
    };
  }

  protected reload(): void {
    this.load(
      () => this.page({}),
      ({ messages, more }) => ({ messages, hasOlder: more, hasNewer: false }),
    );
  }
}

export class Search extends Findings {
  constructor(
    readonly words: string,
    readonly room: string | undefined,
  ) {
    super();
  }

  /** The server stops a search that reads long in vain, and says where. */
  protected async page({ before }: { before?: string }): Promise<Page> {
    const query = { q: this.words, channel: this.room, utc_offset: -new Date().getTimezoneOffset(), limit: PAGE };
    for (let from = before; ;) {
      const page = await get<Hits>('/search', { ...query, before: from });
      if (page.messages.length > 0 || page.before === undefined || !this.isWatched) return page;
      from = page.before;
    }
  }

  protected takes(): boolean {
    return false;
  }
}

export class Inbox extends Findings {
  /** An edit can make a call, or take one back. */
  protected override follow(): () => void {
    return listen((event) => {
      if (event.type !== 'message') return;
      this.apply(event);
      if (event.event !== 'edited') return;
      const listed = this.stretch.value?.messages.find(({ id }) => id === event.id);
      if (listed ? !callsOnMe(listed) : event.mentions.includes(me.value.id)) this.reload();
    });
  }

  protected page({ before }: { before?: string }): Promise<Page> {
    return get('/inbox', { before, limit: PAGE });
  }

  protected takes(message: Message): boolean {
    return callsOnMe(message);
  }
}

export class Pins extends Findings {
  constructor(readonly room: string) {
    super();
  }

  protected override follow(): () => void {
    return listen((event) => {
      if (event.type === 'message') this.apply(event);
      else if (event.type === 'pin' && event.channel === this.room) this.reload();
    });
  }

  protected page({ before }: { before?: string }): Promise<Page> {
    return get(`/channels/${this.room}/pins`, { before });
  }

  protected takes(): boolean {
    return false;
  }
}
