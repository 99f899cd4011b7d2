import { type Core, type Event, hasBlocked, REACTORS_NAMED } from '../../core/index.js';

/** Where a reaction takes a line of its own, only its message's author is told, and only of the first few of a kind. */
export function isNewsToAuthor(
  { directory }: Core,
  { user, isAdded, count, message: { author } }: Event<'message-reacted'>,
): boolean {
  return isAdded && count <= REACTORS_NAMED && user !== author && !hasBlocked(directory.user(author), user);
}
