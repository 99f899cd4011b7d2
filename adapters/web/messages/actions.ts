import { request } from '../api/request.js';
import type { Message } from '../api/shapes.js';
import { copy } from '../controls/copy.js';
import { confirmFirst } from '../controls/dialog.js';
import type { IconName } from '../controls/icon.js';
import { changeDraft } from '../state/drafts.js';
import { beginEdit } from '../state/editing.js';
import { moderates, rooms } from '../state/rooms.js';
import { messagePath, navigate, roomPath } from '../state/route.js';
import { isTouch } from '../state/screen.js';
import { timelineOf } from '../state/timelines.js';
import { attempt } from '../state/toast.js';
import { me } from '../state/users.js';
import { type Conversation, focusComposer, placeOf } from './conversation.js';
import { pickReaction } from './reactions.js';

interface Action {
  readonly icon: IconName;
  readonly label: string;
  readonly key: string;
  readonly run: () => void;
}

/** What this person may do with a message. */
export function actionsOn(message: Message, conversation: Conversation): Action[] {
  if (message.deleted_at) return [];
  const { id, channel, thread = id } = message;
  const isMine = message.sender === me.value.id;
  const room = rooms.value.get(channel);
  const mayWrite = !room?.archived;
  const { messages = [], hasNewer = false } = conversation.window.stretch.value ?? {};
  const leavesUnread = !isMine || hasNewer || messages.some((other) => other.id > id && other.sender !== me.value.id);
  const reply = (): void => {
    changeDraft(placeOf(conversation), { reply: { parent: id, thread } });
    focusComposer(conversation);
  };
  const actions: (Action | false)[] = [
    mayWrite && { icon: 'react', label: 'React', key: '+', run: () => pickReaction(message) },
    mayWrite && { icon: 'reply', label: 'Reply', key: 'r', run: reply },
    !conversation.root && {
      icon: 'thread',
      label: 'Open thread',
      key: 't',
      run: () => navigate(roomPath(channel, { thread })),
    },
    {
      icon: 'link',
      label: 'Copy link',
      key: 'l',
      run: () => copy(location.origin + messagePath(message), 'Link copied'),
    },
    leavesUnread && {
      icon: 'unread',
      label: 'Mark unread',
      key: 'u',
      run: () => timelineOf(channel).markUnread(message),
    },
    mayWrite && {
      icon: 'pin',
      label: message.pinned ? 'Unpin' : 'Pin',
      key: 'p',
      run: () => attempt(request(message.pinned ? 'DELETE' : 'PUT', `/messages/${id}/pin`)),
    },
    mayWrite &&
      isMine && { icon: 'edit', label: 'Edit', key: 'e', run: () => beginEdit(placeOf(conversation), message) },
    mayWrite &&
      (isMine || moderates(room)) && {
        icon: 'delete',
        label: 'Delete',
        key: 'Delete',
        run: () => askToDelete(id, conversation),
      },
  ];
  return actions.filter((action) => action !== false);
}

export function askToDelete(id: string, conversation: Conversation): void {
  // The focus comes back from the dialog to where it was, and this message will not be there.
  if (!isTouch.value) focusComposer(conversation);
  confirmFirst({
    title: 'Delete this message?',
    consequence: 'Its text and files are erased for everyone. That cannot be undone.',
    action: 'Delete',
    run: () => request('DELETE', `/messages/${id}`),
  });
}
