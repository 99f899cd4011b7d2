import { endsInOpenFence, withSkinTones } from '../../../core/syntax/index.js';
import type { Option } from '../controls/options.js';
import { findEmoji, inMyTone, loadEmoji } from '../state/emoji.js';
import { replaceRange } from './replacing.js';

// `:smile:` becomes an emoji only while it is typed, where its author sees that. A pasted one stays as it is.

const BEGUN = /(?<![^\s(])(:[a-z+][\w+-]{1,60})$/i;
const WHOLE =
  /(?<![^\s(\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\u20e3\ufe0f]):([\w+-]{1,60}):$/u;
/** Slack's way to give the emoji before it a tone. */
const TONED =
  /(\p{Emoji_Modifier_Base}(?:\p{Emoji_Modifier}|\ufe0f|\u200d\p{Extended_Pictographic})*):skin-tone-([2-6]):$/u;
const MOST_SHOWN = 6;

function endsInCode(text: string): boolean {
  return endsInOpenFence(text) || text.slice(text.lastIndexOf('\n') + 1).split('`').length % 2 === 0;
}

/** The code that has been begun at the end of `before`, with its colon. */
export function begunCode(before: string): string | undefined {
  const begun = BEGUN.exec(before.slice(-70))?.[1];
  return begun === undefined || endsInCode(before) ? undefined : begun;
}

export function emojiOptions(begun: string, complete: (emoji: string) => void): Option[] {
  loadEmoji().catch(() => undefined);
  const found = findEmoji(begun).slice(0, MOST_SHOWN);
  return found.map((emoji) => ({
    key: emoji.unicode,
    choose: () => complete(inMyTone(emoji)),
    label: `${inMyTone(emoji)} :${emoji.codes.find((code) => code.startsWith(begun.slice(1))) ?? emoji.codes[0] ?? ''}:`,
  }));
}

/** After a colon was typed: replaces the code that it ends, if it is still there once the emoji have loaded. */
export async function replaceCode(box: HTMLTextAreaElement, onChange: (text: string) => void): Promise<void> {
  const before = box.value.slice(0, box.selectionStart);
  const [typed, code] = WHOLE.exec(before.slice(-70)) ?? [];
  // So that they are there by the end of a code that is typed fast.
  if (/(^|\s):$/.test(before.slice(-2))) loadEmoji().catch(() => undefined);
  if (typed === undefined || code === undefined || endsInCode(before)) return;
  const emoji = (await loadEmoji().catch(() => [])).find(({ codes }) => codes.includes(code.toLowerCase()));
  const [replaced = typed, untoned, tone] = TONED.exec(before.slice(-70)) ?? [];
  const replacement = untoned ? withSkinTones(untoned, [Number(tone)]) : emoji && inMyTone(emoji);
  if (!replacement || !box.value.startsWith(before)) return;
  replaceRange(box, replacement, before.length - replaced.length, before.length);
  onChange(box.value);
}
