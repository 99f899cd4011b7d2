import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Message } from '../api/shapes.js';
import { Icon, IconButton } from '../controls/icon.js';
import { handleKey } from '../controls/keys.js';
import { formatClock, formatMoment, formatRecent } from '../controls/times.js';
import { showPerson } from '../people/person-dialog.js';
import { Avatar, Name } from '../people/person.js';
import type { Edit } from '../state/editing.js';
import { messagePath, roomPath } from '../state/route.js';
import { nameOf, userById } from '../state/users.js';
import { callsOnMe, mentionsMe } from '../state/wishes.js';
import { actionsOn } from './actions.js';
import { Body } from './body.js';
import type { Conversation } from './conversation.js';
import { Editor } from './editor.js';
import { Files } from './files.js';
import { Quote } from './quote.js';
import { QuickReactions, Reactions } from './reactions.js';
import { Toolbar } from './toolbar.js';
import { Unheard } from './unheard.js';

interface RowProps {
  message: Message;
  conversation: Conversation;
  /** It goes on from the one above, so it needs no heading. */
  continues: boolean;
  edit?: Edit;
}

/** Only the row in use has buttons and tab stops; the arrow keys lead to the others. */
export function MessageRow({ message, conversation, continues, edit }: RowProps): JSX.Element {
  const [isHovered, setHovered] = useState(false);
  const [hasFocus, setFocus] = useState(false);
  const { id, channel, sender, parent, at, replies, pinned, deleted_at } = message;
  const author = userById(sender);
  const actions = (isHovered || hasFocus) && !edit ? actionsOn(message, conversation) : [];
  const tabIndex = hasFocus ? 0 : -1;
  const time = (
    <a class="time" href={messagePath(message)} title={formatMoment(at)} tabIndex={tabIndex}>
      <time dateTime={at}>{formatClock(at)}</time>
    </a>
  );

  return (
    <article
      class="message"
      data-id={id}
      data-continues={continues}
      data-mentions-me={mentionsMe(message) || (message.calls_all === 'room' && callsOnMe(message))}
      tabIndex={-1}
      onPointerEnter={({ pointerType }) => setHovered(pointerType === 'mouse')}
      onPointerLeave={() => setHovered(false)}
      onFocusIn={() => setFocus(true)}
      onFocusOut={({ currentTarget, relatedTarget }) => setFocus(currentTarget.contains(relatedTarget as Node | null))}
      onKeyDown={(event) => {
        if (!edit)
          handleKey(event, Object.fromEntries(actionsOn(message, conversation).map(({ key, run }) => [key, run])));
      }}
    >
      {continues ? time : <Avatar user={author} />}
      <div>
        {continues ? (
          <span class="unseen">{nameOf(author, message.alias)}</span>
        ) : (
          <div class="byline">
            <button class="author" tabIndex={tabIndex} onClick={() => showPerson(sender, conversation.roster)}>
              <Name user={author} alias={message.alias} />
            </button>
            {time}
          </div>
        )}
        {parent && parent !== conversation.root && (
          <a class="quote" href={messagePath({ channel, id: parent })} tabIndex={tabIndex}>
            <Quote id={parent} />
          </a>
        )}
        {edit ? <Editor edit={edit} conversation={conversation} /> : <Content message={message} />}
        <Files message={message} />
        <Reactions message={message} isInUse={isHovered || hasFocus} tabIndex={tabIndex} />
        {!deleted_at && <Unheard message={message} roster={conversation.roster} />}
        {pinned && (
          <small class="pinned">
            <Icon name="pin" /> Pinned
          </small>
        )}
        {replies && !conversation.root && (
          <a class="replies" href={roomPath(channel, { thread: id })} tabIndex={tabIndex}>
            <Icon name="thread" /> {replies.count === 1 ? '1 reply' : `${replies.count} replies`}
            <time dateTime={replies.last_at}>last {formatRecent(replies.last_at)}</time>
          </a>
        )}
      </div>
      {actions.length > 0 && (
        <Toolbar>
          {actions[0]?.icon === 'react' && <QuickReactions message={message} />}
          {actions.map(({ icon, label, run }) => (
            <IconButton key={icon} icon={icon} label={label} onClick={run} />
          ))}
        </Toolbar>
      )}
    </article>
  );
}

function Content({ message }: { message: Message }): JSX.Element {
  const { edited_at, deleted_at } = message;
  if (deleted_at) return <i class="quiet">Deleted message</i>;
  return (
    <>
      <Body message={message} hasFiles={message.files !== undefined} />
      {edited_at && (
        <small class="edited" title={formatMoment(edited_at)}>
          edited
        </small>
      )}
    </>
  );
}
