import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { handleKey } from './keys.js';
import { type Option, useOptions } from './options.js';

const MOST_SHOWN = 8;

interface Props {
  label: string;
  query: string;
  setQuery: (query: string) => void;
  options: Option[];
}

/** A field that narrows a list down. */
export function Picker({ label, query, setQuery, options }: Props): JSX.Element {
  const { list, attributes, keys } = useOptions('Matches', query, options.slice(0, MOST_SHOWN));
  const field = useRef<HTMLInputElement>(null);
  // After its dialog has opened, which gives the focus to whatever comes first.
  useLayoutEffect(() => queueMicrotask(() => field.current?.focus()), []);
  return (
    <div class="picker">
      <input
        ref={field}
        role="combobox"
        aria-label={label}
        aria-expanded={list !== false}
        placeholder={label}
        dir="auto"
        autocomplete="off"
        value={query}
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        onKeyDown={(event) => handleKey(event, keys)}
        {...attributes}
      />
      {list || <p class="quiet">{query ? 'Nothing matches.' : 'There is nobody to choose.'}</p>}
    </div>
  );
}
