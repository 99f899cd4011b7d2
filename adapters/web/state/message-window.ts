import { batch, signal } from '@preact/signals';
import { reasonOf } from '../api/failure.js';
import { changesMessage, type Message, type MessageChange, type Notice, type Page } from '../api/shapes.js';
import { listen } from './live.js';
import type { Spot } from './places.js';
import { offerQuote, updateQuotes } from './quotes.js';
import { withReaction } from './reactions.js';

/** Where the view should go, once. */
export type Aim =
  | { readonly to: 'start' | 'end' | 'unread' }
  | { readonly to: 'message'; readonly id: string }
  | ({ readonly to: 'spot' } & Spot);

/** Consecutive messages, oldest first. */
export interface Stretch {
  readonly messages: readonly Message[];
  readonly hasOlder: boolean;
  readonly hasNewer: boolean;
  readonly aim?: Aim;
}

/** A part of some run of messages, which follows the live events and can be moved either way. */
export abstract class MessageWindow {
  /** Absent until the first page has come. */
  readonly stretch = signal<Stretch | undefined>();
  readonly failure = signal<{ readonly message: string; readonly retry: () => void } | undefined>();
  /** In no order. They may reach beyond the stretch. */
  readonly notices = signal<readonly Notice[]>([]);
  /** Whether the view is at the end, so that the oldest messages can go unnoticed. */
  isFollowing = true;

  protected readonly capacity: number = Infinity;
  protected readonly keepsTombstones: boolean = false;
  /** What happened since the page now loading was asked for, which that page may not show yet. */
  #meanwhile: MessageChange[] | undefined;

  protected abstract page(from: { before?: string; after?: string }): Promise<Page>;
  protected abstract takes(message: Message): boolean;

  loadOlder(): void {
    const before = this.stretch.value?.messages[0]?.id;
    if (!this.stretch.value?.hasOlder || this.#meanwhile || this.failure.value) return;
    this.load(
      () => this.page({ before }),
      (page, old) => {
        if (!old || (old.messages[0]?.id ?? '') > (before ?? '')) return old;
        const all = [...page.messages, ...old.messages];
        const hasNewer = old.hasNewer || all.length > this.capacity;
        return { ...old, messages: all.slice(0, this.capacity), hasOlder: page.more, hasNewer };
      },
    );
  }

  loadNewer(): void {
    const after = this.stretch.value?.messages.at(-1)?.id;
    if (!this.stretch.value?.hasNewer || this.#meanwhile || this.failure.value) return;
    this.load(
      () => this.page({ after }),
      (page, old) => old && this.#trim({ ...old, messages: [...old.messages, ...page.messages], hasNewer: page.more }),
    );
  }

  apply(change: MessageChange): void {
    this.#meanwhile?.push(change);
    const stretch = this.stretch.value;
    if (stretch) this.stretch.value = this.#changed(stretch, change);
  }

  /** Follows the live events, until the function that it gives is called. */
  protected follow(): () => void {
    return listen((event) => {
      if (changesMessage(event)) this.apply(event);
    });
  }

  /** Replaces any load that is under way. */
  protected load<Loaded extends Pick<Page, 'messages' | 'parents'>>(
    fetch: () => Promise<Loaded>,
    merge: (loaded: Loaded, old: Stretch | undefined) => Stretch | undefined,
  ): void {
    const meanwhile: MessageChange[] = (this.#meanwhile = []);
    const finish = (outcome: () => void): void => {
      if (this.#meanwhile !== meanwhile) return;
      this.#meanwhile = undefined;
      batch(outcome);
    };
    const retry = (): void => {
      this.load(fetch, merge);
    };
    this.failure.value = undefined;
    fetch().then(
      (loaded) => {
        finish(() => {
          offerParents(loaded.messages, [...loaded.parents, ...loaded.messages]);
          this.stretch.value = merge(loaded, this.stretch.value);
          for (const change of meanwhile) {
            updateQuotes(change);
            this.apply(change);
          }
        });
      },
      (error: unknown) => {
        finish(() => (this.failure.value = { message: reasonOf(error), retry }));
      },
    );
  }

  /** Goes somewhere among the messages that are here, and forgets any load that would lead elsewhere. */
  protected aimAt(aim: Aim): void {
    this.#meanwhile = this.failure.value = undefined;
    if (this.stretch.value) this.stretch.value = { ...this.stretch.value, aim };
  }

  #changed(stretch: Stretch, change: MessageChange): Stretch {
    const { messages } = stretch;
    const index = messages.findLastIndex(({ id }) => id === change.id);
    const old = messages[index];
    if (!old) return change.event === 'sent' ? this.#added(stretch, change) : stretch;
    const message = revised(old, change);
    const isGone = message.deleted_at && !this.keepsTombstones;
    return { ...stretch, messages: isGone ? messages.toSpliced(index, 1) : messages.with(index, message) };
  }

  #added(stretch: Stretch, message: Message): Stretch {
    const { messages, hasOlder, hasNewer } = stretch;
    if (!this.takes(message) || (message.deleted_at && !this.keepsTombstones)) return stretch;
    const index = messages.findLastIndex(({ id }) => id < message.id) + 1;
    const isLast = index === messages.length;
    if (isLast ? hasNewer : index === 0 && hasOlder) return stretch;
    if (isLast && messages.length >= this.capacity && !this.isFollowing) return { ...stretch, hasNewer: true };
    offerParents([message], messages);
    return this.#trim({ ...stretch, messages: messages.toSpliced(index, 0, message) });
  }

  #trim(stretch: Stretch): Stretch {
    if (stretch.messages.length <= this.capacity) return stretch;
    return { ...stretch, messages: stretch.messages.slice(-this.capacity), hasOlder: true };
  }
}

function revised(old: Message, change: MessageChange): Message {
  if (change.type === 'pin') return { ...old, pinned: change.event === 'added' || undefined };
  if (change.type === 'reaction')
    return old.deleted_at ? old : { ...old, reactions: withReaction(old.reactions, change) };
  if (change.event === 'deleted')
    return { ...old, body: '', files: undefined, reactions: undefined, pinned: undefined, deleted_at: change.at };
  if (change.event === 'edited') {
    const { body, mentions, calls_all, at } = change;
    return { ...old, body, mentions, calls_all, edited_at: at };
  }
  // A page, or an edit, is as new as this. Only the answer to a send lacks something.
  return old.mentions ? old : change;
}

function offerParents(replies: readonly Message[], candidates: readonly Message[]): void {
  const wanted = new Set(replies.map(({ parent }) => parent));
  for (const candidate of candidates) if (wanted.has(candidate.id)) offerQuote(candidate);
}
