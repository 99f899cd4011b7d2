import { findMentions } from '../../../core/index.js';
import { type Fields, stringOf } from './json.js';

const CALL = /@(?:channel|everyone|all|group)\b/gi;

/** Whether the sender asks that a bare `@channel` count as `<!channel>` does. */
export function linksNames({ link_names: linkNames, parse }: Fields): boolean {
  return /^(?:true|1)$/i.test(stringOf(linkNames)) || parse === 'full';
}

/** Takes our markup, and writes `@room` for each of Slack's names for it that stands where a mention counts. */
export function withCallsLinked(text: string): string {
  // Each gets a handle of its own, so that the core's reading of mentions tells which are in code, links or longer names.
  const numbered = text.replace(CALL, (_, index: number) => `@0call${index}`);
  const counting = new Set(findMentions(numbered, (handle) => /^0call(\d+)$/.exec(handle)?.[1]));
  return text.replace(CALL, (call, index: number) => (counting.has(String(index)) ? '@room' : call));
}
