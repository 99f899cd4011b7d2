import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { FindingList } from '../room/findings.js';
import { Search } from '../state/findings.js';
import { sortedRooms, titleOf } from '../state/rooms.js';
import { navigate, searchPath } from '../state/route.js';
import { boots } from '../state/session.js';
import { type Begun, SearchHelp, useBegunFilter } from './search-help.js';

const TYPING_PAUSE_MS = 250;

interface Query {
  words: string;
  room?: string;
}

export function SearchPage({ words, room }: Query): JSX.Element {
  const filter = useBegunFilter(words);
  return (
    <Page title="Search">
      <SearchForm words={words} room={room} filter={filter} />
      {words.trim() && !filter.isUnfinished ? (
        <FindingList
          key={`${boots.value} ${searchPath(words, room)}`}
          find={() => new Search(words, room)}
          label="Results"
          words={words}
        >
          <Empty icon="search" title="Nothing found">
            <p>Try fewer words, or just their beginnings.</p>
          </Empty>
        </FindingList>
      ) : (
        <Empty icon="search" title="Search your rooms">
          <p>Finds the messages that hold every word, or a word that begins so. Put a phrase in quotation marks.</p>
        </Empty>
      )}
    </Page>
  );
}

function SearchForm({ words, room, filter }: Query & { filter: Begun }): JSX.Element {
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

  function rewrite(text: string): void {
    if (field.current) field.current.value = text;
    field.current?.focus();
    search();
  }

  return (
    <>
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
      <SearchHelp words={words} filter={filter} rewrite={rewrite} />
    </>
  );
}
