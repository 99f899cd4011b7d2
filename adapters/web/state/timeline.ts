import { signal } from '@preact/signals';
import { find, get, type Query } from '../api/request.js';
import type { Message, MessageChange, Notice, Page } from '../api/shapes.js';
import { endEdit } from './editing.js';
import { type Aim, MessageWindow } from './message-window.js';
import type { Spot } from './places.js';
import { markUnread, readingOf, readOn } from './readings.js';
import { isWatched } from './screen.js';
import { toast } from './toast.js';
import { me } from './users.js';

const PAGE = 50;
const NOTICES_KEPT = 500;

/** A room's messages. It holds only a few hundred, so that any length of history scrolls alike. */
export class Timeline extends MessageWindow {
  /** What others wrote after this id is under the "new messages" line. */
  readonly newAfter = signal<string | undefined>();
  protected override readonly capacity = 300;
  /** Roots whose count of replies is being asked for, and whether that has changed since. */
  readonly #recounts = new Map<string, boolean>();
  /** Markers that this tab has moved back, and not yet heard of from the stream. */
  readonly #ownMoves = new Set<string>();

  constructor(readonly room: string) {
    super();
  }

  /** Goes to the first unread message, or else to the end. */
  showNews(): void {
    const { unread, read_through: marker } = readingOf(this.room);
    this.newAfter.value = unread > 0 ? marker : undefined;
    if (unread === 0) this.#showLatest();
    else if (marker === undefined) this.#showFirstVisit(unread);
    else if (this.#spans(marker)) this.aimAt({ to: 'unread' });
    else this.#showAround(marker, { to: 'unread' });
  }

  /** Goes to the end, and takes the "new messages" line away. */
  catchUp(): void {
    readOn(this.room);
    this.newAfter.value = undefined;
    this.#showLatest();
  }

  markUnread(message: Message): void {
    const marker = markUnread(message);
    this.#ownMoves.add(marker);
    this.newAfter.value = marker;
  }

  /** The news of this tab's own move may come after the reader has caught up again. */
  hearMovedBack(marker: string): void {
    if (!this.#ownMoves.delete(marker)) this.newAfter.value = marker;
  }

  /** With nobody reading, it goes on following the room. */
  leave(): void {
    this.isFollowing = true;
    this.newAfter.value = undefined;
  }

  #showLatest(): void {
    if (this.stretch.value?.hasNewer === false) this.aimAt({ to: 'end' });
    else {
      this.load(
        () => this.page({}),
        ({ messages, more }) => ({ messages, hasOlder: more, hasNewer: false, aim: { to: 'end' } }),
      );
    }
  }

  showMessage(id: string): void {
    this.#show({ to: 'message', id });
  }

  showSpot(spot: Spot): void {
    this.#show({ to: 'spot', ...spot });
  }

  #show(aim: Aim & { id: string }): void {
    const { unread, read_through: marker } = readingOf(this.room);
    if (unread > 0) this.newAfter.value ??= marker;
    if (this.#holds(aim.id)) this.aimAt(aim);
    else this.#showAround(aim.id, aim);
  }

  addNotices(notices: readonly Notice[] = []): void {
    const kept = this.notices.value.filter(({ id }) => !notices.some((notice) => notice.id === id));
    if (notices.length > 0) this.notices.value = [...kept, ...notices].slice(-NOTICES_KEPT);
  }

  override apply(change: MessageChange): void {
    if (change.event === 'sent' && change.sender !== me.value.id) {
      const isFirstMissed = readingOf(this.room).unread === 0 && !(isWatched.value && this.isFollowing);
      if (isFirstMissed) this.newAfter.value = readingOf(this.room).read_through ?? '';
    }
    super.apply(change);
    if (change.event === 'deleted' && change.thread) void this.#recount(change.thread);
    // The answer to a send may overtake other replies, so only the stream's events count.
    else if (change.event === 'sent' && change.thread && change.mentions) this.#countReply(change.thread, change);
  }

  protected async page(query: Query): Promise<Page> {
    const page = await get<Page>(`/channels/${this.room}/messages`, { limit: PAGE, notices: true, ...query });
    this.addNotices(page.notices);
    return page;
  }

  #holds(id: string): Message | undefined {
    return this.stretch.value?.messages.findLast((message) => message.id === id);
  }

  /** A page may be ahead of the stream, and have counted it. */
  #countReply(root: string, { at, deleted_at }: Message): void {
    if (this.#recounts.has(root)) this.#recounts.set(root, true);
    const { count = 0, last_at = '' } = this.#holds(root)?.replies ?? {};
    if (at > last_at && !deleted_at) this.#setReplies(root, { count: count + 1, last_at: at });
  }

  async #recount(root: string): Promise<void> {
    const isUnderWay = this.#recounts.has(root);
    if (this.#holds(root)) this.#recounts.set(root, true);
    if (isUnderWay) return;
    while (this.#recounts.get(root)) {
      this.#recounts.set(root, false);
      const found = await this.#find(root).catch(() => undefined);
      if (found) this.#setReplies(root, found.replies);
    }
    this.#recounts.delete(root);
  }

  #setReplies(root: string, replies: Message['replies']): void {
    const stretch = this.stretch.value;
    if (!stretch || !this.#holds(root)) return;
    const messages = stretch.messages.map((message) => (message.id === root ? { ...message, replies } : message));
    this.stretch.value = { ...stretch, messages };
  }

  protected takes({ channel }: Message): boolean {
    return channel === this.room;
  }

  #spans(id: string): boolean {
    const { messages = [], hasOlder = true, hasNewer = true } = this.stretch.value ?? {};
    return !hasNewer && (!hasOlder || (messages[0]?.id ?? id) < id);
  }

  /** There is no marker yet, so the line is found by counting back. */
  #showFirstVisit(unread: number): void {
    this.load(
      () => this.page({ limit: PAGE + unread }),
      ({ messages, more }) => {
        this.newAfter.value = messages.filter(({ sender }) => sender !== me.value.id).at(-unread - 1)?.id ?? '';
        return { messages, hasOlder: more, hasNewer: false, aim: { to: 'unread' } };
      },
    );
  }

  #showAround(id: string, aim: Aim): void {
    this.load(
      async () => {
        const [older, itself, newer] = await Promise.all([
          this.page({ before: id }),
          this.#find(id),
          this.page({ after: id }),
        ]);
        if (!itself) endEdit(id);
        if (!itself && aim.to === 'message') toast('That message is no longer here');
        return {
          messages: [...older.messages, ...(itself ? [itself] : []), ...newer.messages],
          parents: [...older.parents, ...newer.parents],
          hasOlder: older.more,
          hasNewer: newer.more,
        };
      },
      ({ messages, hasOlder, hasNewer }) => ({ messages, hasOlder, hasNewer, aim }),
    );
  }

  async #find(id: string): Promise<Message | undefined> {
    const message = await find<Message>(`/messages/${id}`);
    return message && this.takes(message) && !message.deleted_at ? message : undefined;
  }
}
