import type { ComponentChild } from 'preact';
import { mentionsIn, nameKey, Search } from '../../../core/syntax/index.js';
import { me, userById } from '../state/users.js';

/** Given each run of a message's text, to mark parts of it. */
export type Marker = (text: string, place: 'prose' | 'code' | 'link') => ComponentChild;

/** `mentions` are the ids of those whom the server found in the text. */
export function markMentions(mentions: readonly string[]): Marker {
  const ids = new Map(mentions.map((id) => [nameKey(userById(id).handle), id]));
  return (text, place) => {
    if (place !== 'prose' || ids.size === 0) return text;
    const found = mentionsIn(text, (handle) => ids.get(nameKey(handle)));
    const marked = found.map(({ person, start, end }, n) => [
      text.slice(found[n - 1]?.end, start),
      <bdi class={person === me.value.id ? 'mention mine' : 'mention'}>{text.slice(start, end)}</bdi>,
    ]);
    return [marked, text.slice(found.at(-1)?.end)];
  };
}

/** What the search found. */
export function markWords(query: string): Marker {
  const search = new Search(query);
  return (text) => search.highlight(text).map((piece, index) => (index % 2 === 1 ? <mark>{piece}</mark> : piece));
}
