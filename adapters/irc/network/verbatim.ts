import type { Verbatim } from '../../../core/index.js';
import { visibleText } from '../wire/formatting.js';
import { PROTOCOL } from './member.js';

// The core and the other protocols get the visible text. What only IRC can show goes beside it: the formatting codes,
// and the parts of a multiline batch, each of which continues the line that the one before it ends with.

export function toCore(parts: readonly string[]): { text: string; verbatim?: Verbatim } {
  const whole = parts.join('');
  const text = visibleText(whole);
  return text === whole && parts.length === 1 ? { text } : { text, verbatim: { via: PROTOCOL, parts } };
}

export function partsOf(text: string, verbatim: Verbatim | undefined): readonly string[] {
  return verbatim?.via === PROTOCOL ? verbatim.parts : [text];
}
