import { link, moment } from './markup.js';

// What Slack writes between angle brackets, and the escapes that keep other text out of them.

const ESCAPES: Partial<Record<string, string>> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };
const CALLS = new Map([
  ['all', '@room'],
  ['channel', '@room'],
  ['everyone', '@room'],
  ['group', '@room'],
  ['here', '@here'],
]);

/** For a pattern. Many senders escape nothing, so `a < b > c` and `<div>` are text. */
export const ANGLES = String.raw`<(?:[@#!]\w|[a-z][a-z\d+.-]{0,30}:\/\/|mailto:|tel:)[^<>\n]*>`;

export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:amp|lt|gt);/g, (escape) => ESCAPES[escape] ?? escape);
}

export function callOn(range: string): string | undefined {
  return CALLS.get(range.toLowerCase());
}

/** A link, a mention, a room or a date, from a match of `ANGLES`. */
export function fromAngles(found: string): string {
  const [target, label] = partsOf(found);
  const [sign, name] = [target.charAt(0), target.slice(1)];
  if (sign === '@' || sign === '#') return sign + (label.replace(/^[@#]/, '') || name);
  if (sign !== '!') return link(target, label);
  const [kind = '', id = '', , url = ''] = name.split('^');
  if (kind === 'date') return link(url, label || moment(id) || id);
  if (kind === 'subteam') return label || `@${id}`;
  return callOn(kind) ?? unescaped(found);
}

/** Within code, where Slack still writes an address in brackets. */
export function asCode(text: string): string {
  const spelt = text.replace(/<https?:\/\/[^<>\n]*>/g, (found) => {
    const [url, ...label] = found.slice(1, -1).split('|');
    return label.length > 0 ? `${label.join('|')} (${url ?? ''})` : (url ?? '');
  });
  return unescaped(spelt);
}

function partsOf(found: string): [target: string, label: string] {
  const [target = '', ...label] = unescaped(found.slice(1, -1)).split('|');
  return [target, label.join('|')];
}
