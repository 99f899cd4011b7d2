import { useLayoutEffect } from 'preact/hooks';
import { find } from '../api/request.js';
import { changesMessage, type Message, type ServerEvent } from '../api/shapes.js';
import { useQuery } from '../controls/answer.js';
import { closeDialog } from '../controls/dialog.js';
import { toast } from '../state/toast.js';

/** For a dialog about a message: gives the message as it is now, and closes the dialog once it is gone. */
export function useMessageInDialog(opened: Message): Message {
  const { answer } = useQuery(() => find<Message>(`/messages/${opened.id}`), [changes(opened)], opened.id);
  const message = answer.value ? answer.value.value : opened;
  const isGone = !message || message.deleted_at !== undefined;
  useLayoutEffect(() => {
    if (!isGone) return;
    closeDialog();
    toast('That message is no longer here');
  }, [isGone]);
  return message ?? opened;
}

/** Tests whether an event changes a message, or takes its room away. */
export function changes({ id, channel }: Message): (event: ServerEvent) => boolean {
  return (event) =>
    changesMessage(event)
      ? event.id === id
      : event.type === 'channel' && event.event === 'deleted' && event.id === channel;
}
