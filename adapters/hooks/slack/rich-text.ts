import { callOn } from './angles.js';
import { withEmoji } from './emoji.js';
import { type Fields, fieldsOf, listOf, stringOf } from './json.js';
import { codeBlock, codeSpan, joined, link, moment, quoted, type Run, styled } from './markup.js';

const MAX_INDENT = 8;

/** A `rich_text` block. Its text is literal: it has no escapes and no markers. */
export function fromRichText(block: Fields): string {
  return joined(childrenOf(block).map(fromPart));
}

function childrenOf({ elements }: Fields): Fields[] {
  return listOf(elements).map(fieldsOf);
}

function fromPart(part: Fields): string {
  switch (part.type) {
    case 'rich_text_preformatted':
      return codeBlock(childrenOf(part).map(asTyped).join(''));
    case 'rich_text_quote':
      return quoted(fromSection(part));
    case 'rich_text_list': {
      const indent = '  '.repeat(Math.min(Math.max(Number(stringOf(part.indent)) || 0, 0), MAX_INDENT));
      const first = 1 + (Number(stringOf(part.offset)) || 0);
      const bullet = (n: number): string => (part.style === 'ordered' ? `${first + n}.` : '•');
      return joined(childrenOf(part).map((item, n) => `${indent}${bullet(n)} ${fromSection(item)}`));
    }
    default:
      return fromSection(part);
  }
}

/** Our emphasis ends with its line. */
function fromSection(section: Fields): string {
  const lines: Run[][] = [[]];
  for (const element of childrenOf(section)) {
    const { bold, italic, strike, code } = fieldsOf(element.style);
    const style = { bold: bold === true, italic: italic === true, strike: strike === true };
    for (const [n, line] of fromElement(element).split(/\r?\n/).entries()) {
      if (n > 0) lines.push([]);
      const text = code === true && element.type === 'text' ? codeSpan(line) : line;
      lines.at(-1)?.push({ text, style });
    }
  }
  return lines.map(styled).join('\n').trimEnd();
}

function fromElement(element: Fields): string {
  const field = (name: string): string => stringOf(element[name]);
  switch (element.type) {
    case 'emoji':
      return withEmoji(shortcodeOf(element));
    case 'broadcast':
      return callOn(field('range')) ?? `@${field('range')}`;
    case 'user':
    case 'usergroup':
      return `@${field('user_id') || field('usergroup_id')}`;
    case 'channel':
      return `#${field('channel_id')}`;
    case 'date':
      return link(field('url'), field('fallback') || moment(field('timestamp')));
    default:
      return field('url') ? link(field('url'), field('text')) : field('text') || field('value');
  }
}

function shortcodeOf({ name, skin_tone: tone }: Fields): string {
  return `:${stringOf(name)}:${/^[2-6]/.test(stringOf(tone)) ? `:skin-tone-${stringOf(tone)}:` : ''}`;
}

function asTyped(element: Fields): string {
  if (element.type === 'emoji') return shortcodeOf(element);
  const [text, url] = [stringOf(element.text), stringOf(element.url)];
  if (url === '') return fromElement(element);
  return text === '' || text === url ? url : `${text} (${url})`;
}
