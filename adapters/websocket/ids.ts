import { z } from 'zod';
import type { MessageId, UserId } from '../../core/index.js';
import { numberInId } from '../delivery/index.js';

/** `e` for an event, `m` for a message, `u` for a user. */
export function formatId(letter: 'e' | 'm' | 'u', id: number): string {
  return letter + id.toString(16).toUpperCase().padStart(16, '0');
}

/** One that is too large to name anything becomes the largest that could. */
function idOf(letters: string, expected: string): z.ZodType<number, string> {
  return z
    .string()
    .refine((id) => numberInId(letters, id) !== undefined, `expected ${expected} and 16 upper-case hex digits`)
    .transform((id) => Math.min(numberInId(letters, id) ?? 0, Number.MAX_SAFE_INTEGER));
}

export const messageId = idOf('M', 'm').transform((id) => id as MessageId);
export const userId = idOf('U', 'u').transform((id) => id as UserId);
/** A message has the number of its event, so either marks a place in the log. */
export const position = idOf('EM', 'e or m');
