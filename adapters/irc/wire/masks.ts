import { nameKey } from '../../../core/index.js';

const [ANY_RUN, ANY_ONE] = [Symbol('*'), Symbol('?')];

export function isMask(text: string): boolean {
  return /[*?]/.test(text);
}

/**
 * Gives the test for a mask, in which `*` is any run of characters, `?` is any one, and a backslash escapes either.
 * Case is folded as for names. It is no regular expression, since many stars would make one take exponential time.
 */
export function matcher(mask: string): (name: string) => boolean {
  const tokens = Array.from(nameKey(mask).matchAll(/\\[*?]|./gsu), ([token]) =>
    token === '*' ? ANY_RUN : token === '?' ? ANY_ONE : token.replace(/^\\(?=.)/, ''),
  );
  return (name) => {
    const characters = Array.from(nameKey(name));
    let next = 0;
    let lastRun: { next: number; at: number } | undefined;
    for (let at = 0; at < characters.length;) {
      const token = tokens[next];
      if (token === ANY_RUN) lastRun = { next: ++next, at };
      else if (token === ANY_ONE || token === characters[at]) [next, at] = [next + 1, at + 1];
      else if (lastRun) [next, at] = [lastRun.next, ++lastRun.at];
      else return false;
    }
    return tokens.slice(next).every((token) => token === ANY_RUN);
  };
}
