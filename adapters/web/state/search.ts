import { get } from '../api/request.js';
import type { Hits, Page } from '../api/shapes.js';
import { MessageWindow } from './message-window.js';

/** The hits of a search. They follow edits and deletions, but new messages do not join them. */
export class Search extends MessageWindow {
  #isWatched = true;

  constructor(
    readonly words: string,
    readonly room: string | undefined,
  ) {
    super();
  }

  watch(): () => void {
    this.load(
      () => this.page({}),
      ({ messages, more }) => ({ messages, hasOlder: more, hasNewer: false }),
    );
    const stop = this.follow();
    return () => {
      this.#isWatched = false;
      stop();
    };
  }

  /** The server stops a search that reads long in vain, and says where. */
  protected async page({ before }: { before?: string }): Promise<Page> {
    for (let from = before; ;) {
      const page = await get<Hits>('/search', {
        q: this.words,
        channel: this.room,
        before: from,
        limit: 30,
      });
      if (page.messages.length > 0 || page.before === undefined || !this.#isWatched) return page;
      from = page.before;
    }
  }

  protected takes(): boolean {
    return false;
  }
}
