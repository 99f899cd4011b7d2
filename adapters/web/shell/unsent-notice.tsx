import type { JSX } from 'preact';
import { UnsentStatus } from '../messages/unsent-row.js';
import { outbox, type Unsent } from '../state/outbox.js';
import { rooms, titleOf } from '../state/rooms.js';
import { openRoomId, roomPath } from '../state/route.js';

/** Refused messages that the open room does not show. Each stays until it is sent or discarded. */
export function UnsentNotice(): JSX.Element | null {
  const isShown = ({ room }: Unsent): boolean => room === openRoomId() && rooms.value.has(room);
  const refused = outbox.value.filter((each) => each.state === 'refused' && !isShown(each));
  if (refused.length === 0) return null;
  return (
    <section class="unsent-notice" aria-label="Messages that were not sent" tabIndex={0}>
      {refused.map((unsent) => (
        <Refused key={unsent.key} unsent={unsent} />
      ))}
    </section>
  );
}

function Refused({ unsent }: { unsent: Unsent }): JSX.Element {
  const { text, files, roomTitle = 'a room' } = unsent;
  const room = rooms.value.get(unsent.room);
  return (
    <article>
      <p>
        Your message to <bdi>{room ? <a href={roomPath(room.id)}>{titleOf(room)}</a> : <b>{roomTitle}</b>}</bdi>
      </p>
      <blockquote dir="auto">{[text, ...(files ?? []).map(({ name }) => name)].filter(Boolean).join('\n')}</blockquote>
      <UnsentStatus unsent={unsent} />
    </article>
  );
}
