import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Message } from '../api/shapes.js';
import { Failed, Loading } from '../controls/placeholders.js';
import { formatMoment } from '../controls/times.js';
import { Body } from '../messages/body.js';
import { Files } from '../messages/files.js';
import { Quote } from '../messages/quote.js';
import { Name } from '../people/person.js';
import type { Findings } from '../state/findings.js';
import { whenOnline } from '../state/live.js';
import { keepPlace, placeAt } from '../state/places.js';
import { rooms, titleOf } from '../state/rooms.js';
import { currentVisit, messagePath, openRoomId } from '../state/route.js';
import { userById } from '../state/users.js';
import { RoomMark } from './room-mark.js';

interface Props {
  /** Called once. */
  find: () => Findings;
  label: string;
  /** What was searched for. */
  words?: string;
  isNew?: (message: Message) => boolean;
  /** Shown if there are none. */
  children: ComponentChildren;
}

/** Messages out of their place, newest first. Each leads to where it was said. */
export function FindingList({ find, label, words, isNew, children }: Props): JSX.Element {
  const findings = useMemo(find, []);
  useLayoutEffect(() => findings.watch(), []);
  useLayoutEffect(() => whenOnline(() => findings.failure.value?.retry()), []);
  const stretch = findings.stretch.value;
  const failure = findings.failure.value;
  useReturn(findings);
  if (!stretch) return failure ? <Failed {...failure} /> : <Loading />;
  if (stretch.messages.length === 0 && !stretch.hasOlder) return <>{children}</>;
  return (
    <>
      <ol class="hits" aria-label={label}>
        {stretch.messages.toReversed().map((message) => (
          <Finding key={message.id} message={message} words={words} isNew={isNew?.(message)} />
        ))}
      </ol>
      {failure && <Failed {...failure} />}
      {stretch.hasOlder && !failure && (
        <button class="button" onClick={() => findings.loadOlder()}>
          Show older {label.toLowerCase()}
        </button>
      )}
    </>
  );
}

/** A room keeps its own place under the same visit, when the list is a panel of it. */
const placeKey = (): string => `${currentVisit()} findings`;

/** After Back, goes to the one that was opened. */
function useReturn(findings: Findings): void {
  const opened = useRef(placeAt(placeKey()));
  const stretch = findings.stretch.value;
  useLayoutEffect(() => {
    const spot = opened.current;
    if (typeof spot !== 'object' || !stretch) return;
    if (stretch.hasOlder && (stretch.messages[0]?.id ?? '') > spot.id) findings.loadOlder();
    else {
      opened.current = undefined;
      document.getElementById(`found-${spot.id}`)?.scrollIntoView({ block: 'center' });
    }
  }, [stretch]);
}

function Finding({ message, words, isNew }: { message: Message; words?: string; isNew?: boolean }): JSX.Element | null {
  const room = rooms.value.get(message.channel);
  if (!room) return null;
  return (
    <li class="hit" id={`found-${message.id}`} data-new={isNew}>
      <a
        class="hit-heading"
        href={messagePath(message)}
        onClick={() => keepPlace(placeKey(), { id: message.id, bottom: 0 })}
      >
        <Name user={userById(message.sender)} alias={message.alias} />
        {room.id !== openRoomId() && (
          <span class="hit-room">
            <RoomMark room={room} />
            <bdi class="clipped">{titleOf(room)}</bdi>
          </span>
        )}
        {isNew && <span class="tag">new</span>}
        <time dateTime={message.at}>{formatMoment(message.at)}</time>
      </a>
      {message.parent && words === undefined && (
        <div class="quote">
          <Quote id={message.parent} />
        </div>
      )}
      <Body message={message} words={words} hasFiles={message.files !== undefined} />
      <Files message={message} />
    </li>
  );
}
