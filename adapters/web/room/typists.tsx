import type { JSX } from 'preact';
import type { Conversation } from '../messages/conversation.js';
import { typistsIn } from '../state/typing.js';
import { nameOf, userById } from '../state/users.js';

/** It lies in the margin under the composer, so that nothing moves when it appears. */
export function Typists({ conversation: { room, root } }: { conversation: Conversation }): JSX.Element | null {
  const [first, second, third] = typistsIn(room, root)
    .slice(0, 3)
    .map((user) => <bdi>{nameOf(userById(user))}</bdi>);
  if (!first) return null;
  const sentence = third ? 'Several people are' : second ? [first, ' and ', second, ' are'] : [first, ' is'];
  return <small class="typists clipped">{sentence} typing…</small>;
}
