import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Answer } from '../controls/answer.js';
import { closeDialog, Dialog } from '../controls/dialog.js';
import { handleKey } from '../controls/keys.js';
import {
  allEmoji,
  chooseTone,
  type Emoji,
  findEmoji,
  inMyTone,
  loadEmoji,
  recentEmoji,
  tone,
  TONES,
} from '../state/emoji.js';

/** By Unicode's numbers. */
const GROUPS = ['Smileys', 'People', '', 'Nature', 'Food', 'Places', 'Activities', 'Objects', 'Symbols', 'Flags'];
const TONE_NAMES = ['No skin tone', 'Light', 'Medium-light', 'Medium', 'Medium-dark', 'Dark'];
/** The style sheet has the same number. */
const COLUMNS = 8;

type Choice = readonly [emoji: string, label?: string];

export function EmojiPicker({ onPick }: { onPick: (emoji: string) => void }): JSX.Element {
  const [query, setQuery] = useState('');
  const sections = sectionsFor(query);
  const pick = (emoji: string | undefined): void => {
    if (emoji === undefined) return;
    closeDialog();
    onPick(emoji);
  };
  return (
    <Dialog title="Choose an emoji">
      <div class="emoji-picker" onKeyDown={moveFocus}>
        <input
          type="search"
          aria-label="Find an emoji"
          placeholder="Find an emoji"
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={(event) => handleKey(event, { Enter: () => pick(sections[0]?.[1][0]?.[0]) })}
        />
        <select
          aria-label="Skin tone"
          value={tone.value}
          onChange={({ currentTarget }) => chooseTone(currentTarget.value)}
        >
          {TONES.map((each, n) => (
            <option key={each} value={each} aria-label={TONE_NAMES[n]}>
              ✋{each}
            </option>
          ))}
        </select>
        <div class="emoji-sections">
          {sections.map(([title, choices], section) => (
            <section key={title}>
              <h3>{title}</h3>
              {choices.map(([emoji, label], n) => (
                <button
                  key={emoji}
                  class="emoji-button"
                  title={label}
                  aria-label={label}
                  tabIndex={section + n === 0 ? 0 : -1}
                  onClick={() => pick(emoji)}
                >
                  {emoji}
                </button>
              ))}
            </section>
          ))}
          <Answer ask={loadEmoji} changedBy={[]}>
            {() => sections.length === 0 && <p class="quiet">Nothing matches.</p>}
          </Answer>
        </div>
      </div>
    </Dialog>
  );
}

function sectionsFor(query: string): [title: string, choices: Choice[]][] {
  const choicesOf = (list: readonly Emoji[]): Choice[] => list.map((emoji) => [inMyTone(emoji), emoji.label]);
  const sections: [string, Choice[]][] =
    query.trim() === ''
      ? [
          ['Recent', recentEmoji.value.map((emoji) => [emoji])],
          ...GROUPS.map((title, n): [string, Choice[]] => [
            title,
            choicesOf(allEmoji.value.filter(({ group }) => group === n)),
          ]),
        ]
      : [['Found', choicesOf(findEmoji(query))]];
  return sections.filter(([, choices]) => choices.length > 0);
}

function moveFocus(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('.emoji-button')];
  const here = buttons.indexOf(event.target as HTMLElement);
  const step = (by: number) => (): void => buttons[Math.min(Math.max(here + by, 0), buttons.length - 1)]?.focus();
  if (here >= 0)
    handleKey(event, { ArrowLeft: step(-1), ArrowRight: step(1), ArrowUp: step(-COLUMNS), ArrowDown: step(COLUMNS) });
  else if (event.target instanceof HTMLInputElement) handleKey(event, { ArrowDown: step(1) });
}
