import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';

export interface Option {
  readonly key: string;
  /** Of the room or person that it stands for. */
  readonly name?: string;
  readonly title?: string;
  readonly label: ComponentChildren;
  readonly choose: () => void;
}

interface Options {
  readonly list: JSX.Element | false;
  /** For the field that keeps the focus. */
  readonly attributes: Record<`aria-${string}`, string | undefined>;
  /** Empty when there is nothing to choose from. */
  readonly keys: Record<string, () => void>;
}

/** A list to choose from while typing. It starts at the top again whenever `query` changes. */
export function useOptions(label: string, query: string | undefined, options: readonly Option[]): Options {
  const id = useId();
  const [moved, setMoved] = useState({ query, index: 0 });
  const index = moved.query === query ? Math.min(moved.index, options.length - 1) : 0;
  const current = options[index];
  const move = (by: number) => () => setMoved({ query, index: (index + by + options.length) % options.length });
  useLayoutEffect(() => document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' }), [index]);

  return {
    attributes: {
      'aria-autocomplete': 'list',
      'aria-controls': current && id,
      'aria-activedescendant': current && `${id}-${index}`,
    },
    keys: current ? { ArrowDown: move(1), ArrowUp: move(-1), Enter: current.choose } : {},
    list: options.length > 0 && (
      <ul id={id} class="options" role="listbox" aria-label={label} onMouseDown={(event) => event.preventDefault()}>
        {options.map((option, at) => (
          <li key={option.key} id={`${id}-${at}`} role="option" aria-selected={at === index} onClick={option.choose}>
            {option.label}
          </li>
        ))}
      </ul>
    ),
  };
}
