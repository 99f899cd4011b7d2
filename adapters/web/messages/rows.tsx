import type { JSX } from 'preact';
import type { Message } from '../api/shapes.js';
import { formatDay, midnightBefore } from '../controls/times.js';
import { editIn } from '../state/editing.js';
import type { Stretch } from '../state/message-window.js';
import { me } from '../state/users.js';
import { type Conversation, placeOf } from './conversation.js';
import { MessageRow } from './message-row.js';
import { NoticeRow, noticesAmong, summarized } from './notice-row.js';
import { unsentIn, UnsentRow } from './unsent-row.js';

const GROUP_MS = 5 * 60_000;

type Heading = Pick<Message, 'sender' | 'at' | 'alias' | 'parent'>;

/** The messages grouped by author and day, with the room's notices and the "new messages" line, and then what is not sent yet. */
export function rowsOf(conversation: Conversation, stretch: Stretch | undefined, newAfter?: string): JSX.Element[] {
  const { messages = [], hasNewer = false } = stretch ?? {};
  const firstNew =
    newAfter === undefined ? undefined : messages.find(({ id, sender }) => id > newAfter && sender !== me.value.id);
  const notices = noticesAmong(stretch, conversation.window.notices.value);
  const edit = editIn(placeOf(conversation));
  const rows: JSX.Element[] = [];
  let above: Heading | undefined;

  /** Adds the line for a new day, if it is one, and tells whether this goes on from the message above. */
  function follow(next: Heading): boolean {
    const previous = above;
    const day = midnightBefore((above = next).at);
    if (previous && midnightBefore(previous.at) === day) return continues(previous, next, conversation);
    rows.push(<Divider key={day} label={formatDay(next.at)} />);
    return false;
  }

  function addNotices(before?: string): void {
    const later = notices.findIndex(({ id }) => before !== undefined && id > before);
    for (const notice of summarized(notices.splice(0, later === -1 ? notices.length : later))) {
      follow({ sender: '', at: notice.at });
      const isCurrent = !hasNewer && !notices.some(({ kind }) => kind === notice.kind);
      rows.push(
        <NoticeRow key={notice.id + notice.kind} notice={notice} room={conversation.room} isCurrent={isCurrent} />,
      );
    }
  }

  for (const message of messages) {
    addNotices(message.id);
    const goesOn = follow(message);
    if (message === firstNew) rows.push(<Divider key="new" label="New messages" isNews />);
    rows.push(
      <MessageRow
        key={message.id}
        message={message}
        conversation={conversation}
        continues={goesOn && message !== firstNew}
        edit={message.id === edit?.id && !message.deleted_at ? edit : undefined}
      />,
    );
  }
  addNotices();
  for (const unsent of hasNewer ? [] : unsentIn(conversation)) {
    const { reply, key } = unsent;
    const goesOn = follow({ sender: me.value.id, at: new Date().toISOString(), parent: reply?.parent });
    rows.push(<UnsentRow key={key} unsent={unsent} conversation={conversation} continues={goesOn} />);
  }
  return rows;
}

function continues(above: Heading, next: Heading, { root }: Conversation): boolean {
  const isSameVoice = above.sender === next.sender && above.alias === next.alias;
  const hasQuote = next.parent !== undefined && next.parent !== root;
  return isSameVoice && !hasQuote && Date.parse(next.at) - Date.parse(above.at) < GROUP_MS;
}

function Divider({ label, isNews }: { label: string; isNews?: boolean }): JSX.Element {
  return (
    <div class={isNews ? 'divider news' : 'divider'} role="separator" aria-label={label}>
      {label}
    </div>
  );
}
