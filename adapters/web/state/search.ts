import { get } from '../api/request.js';
import type { Page } from '../api/shapes.js';
import { MessageWindow } from './message-window.js';

/** The hits of a search. They follow edits and deletions, but new messages do not join them. */
export class Search extends MessageWindow {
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
    return this.follow();
  }

  protected page({ before }: { before?: string }): Promise<Page> {
    return get('/search', { q: this.words, channel: this.room, before, limit: 30 });
  }

  protected takes(): boolean {
    return false;
  }
}
