import { get } from '../api/request.js';
import type { Message, Page } from '../api/shapes.js';
import { MessageWindow } from './message-window.js';

/** A root message and everything that replies to it, at any depth. */
export class Thread extends MessageWindow {
  protected override readonly keepsTombstones = true;

  constructor(readonly root: string) {
    super();
  }

  watch(): () => void {
    this.load(
      () => this.page({}),
      ({ root, messages, more }) => ({
        messages: [root, ...messages],
        hasOlder: false,
        hasNewer: more,
        aim: { to: more ? 'start' : 'end' },
      }),
    );
    return this.follow();
  }

  showEnd(): void {
    const stretch = this.stretch.value;
    if (stretch?.hasNewer === false) this.aimAt({ to: 'end' });
    else if (stretch) {
      this.load(
        () => this.#allAfter(stretch.messages.at(-1)?.id),
        ({ messages }, old) =>
          old && { ...old, messages: [...old.messages, ...messages], hasNewer: false, aim: { to: 'end' } },
      );
    }
  }

  protected page({ after }: { after?: string }): Promise<Page & { root: Message }> {
    return get(`/messages/${this.root}/thread`, { after, limit: 100 });
  }

  protected takes({ thread }: Message): boolean {
    return thread === this.root;
  }

  /** The server pages a thread forwards only. */
  async #allAfter(after: string | undefined): Promise<Page> {
    const page = await this.page({ after });
    if (!page.more) return page;
    const rest = await this.#allAfter(page.messages.at(-1)?.id);
    return { ...rest, messages: [...page.messages, ...rest.messages], parents: [...page.parents, ...rest.parents] };
  }
}
