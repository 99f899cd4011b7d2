import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Message } from '../api/shapes.js';
import { Empty, Failed, Loading } from '../controls/notices.js';
import { Page } from '../controls/page.js';
import { Body } from '../messages/body.js';
import { formatMoment } from '../messages/times.js';
import { Name } from '../people/person.js';
import { RoomMark } from '../room/room-mark.js';
import { rooms, sortedRooms, titleOf } from '../state/rooms.js';
import { messagePath, navigate, searchPath } from '../state/route.js';
import { Search } from '../state/search.js';
import { boots } from '../state/session.js';
import { userById } from '../state/users.js';

const TYPING_PAUSE_MS = 250;

interface Query {
  words: string;
  room?: string;
}

export function SearchPage({ words, room }: Query): JSX.Element {
  return (
    <Page title="Search">
      <SearchForm words={words} room={room} />
      {words.trim() ? (
        <Hits key={`${boots.value} ${searchPath(words, room)}`} words={words} room={room} />
      ) : (
        <Empty icon="search" title="Search your rooms">
          <p>Finds the messages that hold every word, or a word that begins so. Put a phrase in quotation marks.</p>
        </Empty>
      )}
    </Page>
  );
}

function SearchForm({ words, room }: Query): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const pause = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    field.current?.focus();
    return () => clearTimeout(pause.current);
  }, []);
  useLayoutEffect(() => {
    if (field.current && pause.current === undefined) field.current.value = words;
  }, [words]);

  function search(within = room): void {
    clearTimeout(pause.current);
    pause.current = undefined;
    navigate(searchPath(field.current?.value, within || undefined), { replace: true });
  }

  return (
    <form
      class="search-form"
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        search();
      }}
    >
      <input
        ref={field}
        type="search"
        dir="auto"
        aria-label="Search messages"
        placeholder="Search messages"
        onInput={() => {
          clearTimeout(pause.current);
          pause.current = setTimeout(search, TYPING_PAUSE_MS);
        }}
      />
      <select
        aria-label="Where to search"
        value={room ?? ''}
        onChange={({ currentTarget }) => search(currentTarget.value)}
      >
        <option value="">All rooms</option>
        {sortedRooms.value.map((each) => (
          <option key={each.id} value={each.id}>
            {titleOf(each)}
          </option>
        ))}
      </select>
    </form>
  );
}

function Hits({ words, room }: Query): JSX.Element {
  const search = useMemo(() => new Search(words, room), []);
  useLayoutEffect(() => search.watch(), []);
  const stretch = search.stretch.value;
  const failure = search.failure.value;
  if (!stretch) return failure ? <Failed {...failure} /> : <Loading />;
  if (stretch.messages.length === 0) {
    return (
      <Empty icon="search" title="Nothing found">
        <p>Try fewer words, or just their beginnings.</p>
      </Empty>
    );
  }
  return (
    <>
      <ol class="hits" aria-label="Results">
        {stretch.messages.toReversed().map((message) => (
          <Hit key={message.id} message={message} words={words} />
        ))}
      </ol>
      {failure && <Failed {...failure} />}
      {stretch.hasOlder && !failure && (
        <button class="button" onClick={() => search.loadOlder()}>
          Show older results
        </button>
      )}
    </>
  );
}

function Hit({ message, words }: { message: Message; words: string }): JSX.Element | null {
  const room = rooms.value.get(message.channel);
  if (!room) return null;
  return (
    <li class="hit">
      <a class="hit-heading" href={messagePath(message)}>
        <Name user={userById(message.sender)} alias={message.alias} />
        <span class="hit-room">
          <RoomMark room={room} />
          <bdi class="clipped">{titleOf(room)}</bdi>
        </span>
        <time dateTime={message.at}>{formatMoment(message.at)}</time>
      </a>
      <Body text={message.body} words={words} />
    </li>
  );
}
