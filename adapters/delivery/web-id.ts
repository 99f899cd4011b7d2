export const ID_DIGITS = 15;

/** An id as the HTTP API has it: `U` for a user, `C` for a channel, `M` for a message. Those of one kind sort by age. */
export function webId(letter: 'U' | 'C' | 'M', id: number): string {
  return letter + id.toString(36).padStart(ID_DIGITS, '0');
}
