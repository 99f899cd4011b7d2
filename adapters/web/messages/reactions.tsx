import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Message, Reaction, Reactors } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Dialog, openDialog } from '../controls/dialog.js';
import { IconButton } from '../controls/icon.js';
import { Avatar, Name } from '../people/person.js';
import { recentEmoji } from '../state/emoji.js';
import type { ChangedBy } from '../state/live-query.js';
import { isMine, reactionPath, toggleReaction } from '../state/reactions.js';
import { rooms } from '../state/rooms.js';
import { getWithUsers, nameOf, userById } from '../state/users.js';
import { EmojiPicker } from './emoji-picker.js';
import { changes, useMessageInDialog } from './use-message.js';

const QUICK = 3;
const NAMED_IN_HINT = 5;

export function pickReaction(message: Message): void {
  openDialog(<EmojiPicker onPick={(emoji) => toggleReaction(message, emoji)} />);
}

export function QuickReactions({ message }: { message: Message }): JSX.Element {
  // As they were when it appeared, or each would move from under the pointer when it was used.
  const [quick] = useState(() => recentEmoji.peek().slice(0, QUICK));
  return (
    <>
      {quick.map((emoji) => (
        <button
          key={emoji}
          class="icon-button emoji-button"
          title={`React with ${emoji}`}
          aria-label={`React with ${emoji}`}
          onClick={() => toggleReaction(message, emoji)}
        >
          {emoji}
        </button>
      ))}
    </>
  );
}

interface Props {
  message: Message;
  /** Its row is pointed at, or has the focus. */
  isInUse: boolean;
  tabIndex: number;
}

export function Reactions({ message, isInUse, tabIndex }: Props): JSX.Element | null {
  const { id, channel, reactions = [] } = message;
  if (reactions.length === 0) return null;
  return (
    <div class="reactions" role="group" aria-label="Reactions" data-in-use={isInUse}>
      {reactions.map((kind) => (
        <button
          key={kind.emoji}
          class="reaction"
          aria-pressed={isMine(id, kind)}
          title={isInUse ? hintOf(kind) : undefined}
          tabIndex={tabIndex}
          disabled={rooms.value.get(channel)?.archived}
          onClick={() => toggleReaction(message, kind.emoji)}
        >
          <span>{kind.emoji}</span> {kind.count}
        </button>
      ))}
      <IconButton icon="people" label="Who reacted" onClick={() => openDialog(<WhoReacted message={message} />)} />
    </div>
  );
}

function hintOf({ count, users }: Reaction): string {
  const names = users.slice(0, NAMED_IN_HINT).map((user) => nameOf(userById(user)));
  return [...names, ...(count > names.length ? [`${count - names.length} more`] : [])].join(', ');
}

function WhoReacted({ message }: { message: Message }): JSX.Element {
  const { id, reactions = [] } = useMessageInDialog(message);
  const [chosen, setShown] = useState<string>();
  const shown = (reactions.find(({ emoji }) => emoji === chosen) ?? reactions[0])?.emoji;
  return (
    <Dialog title="Who reacted">
      <div class="reactions">
        {reactions.map(({ emoji, count }) => (
          <button key={emoji} class="reaction" aria-pressed={emoji === shown} onClick={() => setShown(emoji)}>
            <span>{emoji}</span> {count}
          </button>
        ))}
      </div>
      {shown ? (
        <People key={shown} path={reactionPath(id, shown)} changedBy={[changes(message)]} />
      ) : (
        <p class="quiet">Nobody has a reaction on this message.</p>
      )}
    </Dialog>
  );
}

function People({ path, after, changedBy }: { path: string; after?: string; changedBy: ChangedBy }): JSX.Element {
  const [wantsMore, setWantsMore] = useState(false);
  return (
    <Answer ask={() => getWithUsers<Reactors>(path, { after })} changedBy={changedBy}>
      {({ users, more }) => (
        <>
          <ul class="rows">
            {users
              .map(({ id }) => userById(id))
              .map((user) => (
                <li key={user.id}>
                  <Avatar user={user} />
                  <Name user={user} />
                </li>
              ))}
          </ul>
          {more && wantsMore && (
            <People key={users.at(-1)?.id} path={path} after={users.at(-1)?.id} changedBy={changedBy} />
          )}
          {more && !wantsMore && (
            <button class="button" onClick={() => setWantsMore(true)}>
              Show more
            </button>
          )}
        </>
      )}
    </Answer>
  );
}
