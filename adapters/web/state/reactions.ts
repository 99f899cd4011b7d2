import { type Signal, signal } from '@preact/signals';
import { get, request } from '../api/request.js';
import type { Message, Reaction, Reactors, ServerEvent } from '../api/shapes.js';
import { noteUse } from './emoji.js';
import { attempt } from './toast.js';
import { me } from './users.js';

/** As many as the server names. */
const MOST_NAMED = 20;

type Change = Extract<ServerEvent, { type: 'reaction' }>;

/** For the reactions of a crowd, which do not name everyone. */
const mine = new Map<string, Signal<boolean | undefined>>();

export function reactionPath(message: string, emoji: string): string {
  return `/messages/${message}/reactions/${encodeURIComponent(emoji)}`;
}

/** A page may be ahead of the stream, so this is safe to do again. */
export function withReaction(kinds: readonly Reaction[] = [], { event, emoji, user, count }: Change): Reaction[] {
  const old = kinds.find((kind) => kind.emoji === emoji);
  const others = old?.users.filter((each) => each !== user) ?? [];
  const kind = { emoji, count, users: (event === 'added' ? [...others, user] : others).slice(0, MOST_NAMED) };
  return (old ? kinds.with(kinds.indexOf(old), kind) : [...kinds, kind]).filter((each) => each.count > 0);
}

export function isMine(message: string, { emoji, count, users }: Reaction): boolean {
  if (users.includes(me.value.id) || count <= users.length) return users.includes(me.value.id);
  const path = reactionPath(message, emoji);
  let known = mine.get(path);
  if (!known) {
    const asked = (known = signal<boolean | undefined>());
    mine.set(path, asked);
    get<Reactors>(path, { limit: 0 }).then(
      (answer) => (asked.value ??= answer.mine),
      () => mine.delete(path),
    );
  }
  return known.value === true;
}

export function toggleReaction({ id, reactions }: Message, emoji: string): void {
  const old = reactions?.find((kind) => kind.emoji === emoji);
  const isTakenBack = old !== undefined && isMine(id, old);
  if (!isTakenBack) noteUse(emoji);
  attempt(request(isTakenBack ? 'DELETE' : 'PUT', reactionPath(id, emoji)));
}

export function updateReactions(event: ServerEvent): void {
  if (event.type !== 'reaction' || event.user !== me.value.id) return;
  const known = mine.get(reactionPath(event.id, event.emoji));
  if (known) known.value = event.event === 'added';
}

export function resetReactions(): void {
  mine.clear();
}
