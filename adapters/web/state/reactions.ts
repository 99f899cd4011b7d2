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

/** What was asked for and not yet answered, in the order of asking. */
const asked = new Map<string, { isWanted: boolean; done: Promise<unknown> }>();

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
    const answered = (known = signal<boolean | undefined>());
    mine.set(path, answered);
    get<Reactors>(path, { limit: 0 }).then(
      (answer) => (answered.value ??= answer.mine),
      () => mine.delete(path),
    );
  }
  return known.value === true;
}

export function toggleReaction({ id, reactions }: Message, emoji: string): void {
  const old = reactions?.find((kind) => kind.emoji === emoji);
  const path = reactionPath(id, emoji);
  const before = asked.get(path);
  const isWanted = !(before?.isWanted ?? (old !== undefined && isMine(id, old)));
  if (isWanted) noteUse(emoji);
  const answer = Promise.resolve(before?.done).then(() => request(isWanted ? 'PUT' : 'DELETE', path));
  const done: Promise<unknown> = answer
    .catch(() => undefined)
    .then(() => asked.get(path)?.done === done && asked.delete(path));
  asked.set(path, { isWanted, done });
  attempt(answer);
}

export function updateReactions(event: ServerEvent): void {
  if (event.type !== 'reaction' || event.user !== me.value.id) return;
  const known = mine.get(reactionPath(event.id, event.emoji));
  if (known) known.value = event.event === 'added';
}

export function resetReactions(): void {
  mine.clear();
}
