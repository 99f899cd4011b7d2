import { signal } from '@preact/signals';
import { find, get, type Query } from '../api/request.js';
import type { Message, MessageChange, Page, ServerEvent } from '../api/shapes.js';
import { endEdit } from './editing.js';
import { type Aim, MessageWindow } from './message-window.js';
import { readingOf } from './readings.js';
import { isWatched } from './screen.js';
import { toast } from './toast.js';
import { me } from './users.js';

const PAGE = 50;
const ROOMS_KEPT = 12;

/** A room's messages. It holds only a few hundred, so that any length of history scrolls alike. */
export class Timeline extends MessageWindow {
  /** What others wrote after this id is under the "new messages" line. */
  readonly newAfter = signal<string | undefined>();
  protected override readonly capacity = 300;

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
    this.newAfter.value = undefined;
    this.#showLatest();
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
    if (this.stretch.value?.messages.some((message) => message.id === id)) this.aimAt({ to: 'message', id });
    else this.#showAround(id, { to: 'message', id });
  }

  override apply(change: MessageChange): void {
    if (change.event === 'sent' && change.sender !== me.value.id) {
      const isFirstMissed = readingOf(this.room).unread === 0 && !(isWatched.value && this.isFollowing);
      if (isFirstMissed) this.newAfter.value = readingOf(this.room).read_through ?? '';
    }
    super.apply(change);
  }

  protected page(query: Query): Promise<Page> {
    return get(`/channels/${this.room}/messages`, { limit: PAGE, ...query });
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

/** The rooms last looked at stay up to date, so that going back to one is instant. Least recent first. */
const timelines = new Map<string, Timeline>();

export function timelineOf(room: string): Timeline {
  const timeline = timelines.get(room) ?? new Timeline(room);
  timelines.delete(room);
  timelines.set(room, timeline);
  const [oldest] = timelines.keys();
  if (timelines.size > ROOMS_KEPT && oldest) timelines.delete(oldest);
  return timeline;
}

export function updateTimelines(event: ServerEvent): void {
  if (event.type === 'message') timelines.get(event.channel)?.apply(event);
  if (event.type === 'channel' && event.event === 'deleted') timelines.delete(event.id);
}

export function resetTimelines(): void {
  timelines.clear();
}
