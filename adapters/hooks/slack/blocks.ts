import { unescaped } from './angles.js';
import { type Fields, fieldsOf, isFields, listOf, stringOf } from './json.js';
import { bold, joined, link, needsOwnLine, oneLine } from './markup.js';
import { fromMarkdown, fromMrkdwn, fromUnstyled } from './mrkdwn.js';
import { fromRichText } from './rich-text.js';

/** Slack's own blocks nest less than half as deep. */
const MAX_DEPTH = 12;
/** Where the blocks and elements without a case of their own keep what is shown, in the order in which it is. */
const SHOWN = [
  ...['label', 'title', 'subtitle', 'text', 'body', 'description', 'details', 'output', 'placeholder', 'initial_value'],
  ...['initial_date', 'initial_time', 'fields', 'hero_image', 'element', 'elements', 'blocks', 'child_blocks', 'tasks'],
  ...['options', 'option_groups', 'sources', 'accessory', 'actions', 'hint'],
];
const LABEL_THEN_VALUE = /^\*\*([^*\n]+)\*\*\n([^\n]+)$/;

export const SIDE_BY_SIDE = ' · ';

/** Block Kit's blocks, one below the other. A divider is an empty line. */
export function fromBlocks(blocks: unknown): string {
  const groups: string[][] = [[]];
  for (const block of listOf(blocks)) {
    if (fieldsOf(block).type === 'divider') groups.push([]);
    else groups.at(-1)?.push(fromElement(block));
  }
  return joined(
    groups.map((group) => joined(group)),
    '\n\n',
  );
}

/** A block, or anything within one. A kind that is not known gives the words that it has in the usual places. */
export function fromElement(value: unknown, depth = 0): string {
  if (depth > MAX_DEPTH) return '';
  const inner = (child: unknown): string => fromElement(child, depth + 1);
  if (Array.isArray(value)) return joined(value.map(inner), SIDE_BY_SIDE);
  if (!isFields(value)) return fromUnstyled(stringOf(value));
  const { type, text } = value;
  switch (type) {
    case 'mrkdwn':
      return fromMrkdwn(stringOf(text));
    case 'markdown':
      return fromMarkdown(stringOf(text));
    case 'rich_text':
      return fromRichText(value);
    case 'header':
      return bold(inner(text));
    case 'section': {
      const fields = listOf(value.fields).map((field) => onOneLine(inner(field)));
      return joined([isFields(text) ? inner(text) : fromMrkdwn(stringOf(text)), ...fields, inner(value.accessory)]);
    }
    case 'image': {
      const words = new Set([inner(value.title), inner(value.alt_text)]);
      return linkTo(value.image_url ?? fieldsOf(value.slack_file).url, joined([...words], ': ') || 'image');
    }
    case 'video': {
      const title = linkTo(value.title_url ?? value.video_url, inner(value.title) || inner(value.alt_text));
      return joined([title, inner(value.description), inner([value.author_name, value.provider_name])]);
    }
    case 'file':
      return `File ${stringOf(value.external_id)}`.trim();
    case 'table':
      return table(listOf(value.rows).map((row) => listOf(row).map(inner)));
    default:
      return fromOther(value, inner);
  }
}

/** An address from a field of its own, which some senders escape and others do not. */
export function linkTo(url: unknown, label: string, show?: (text: string) => string): string {
  return link(unescaped(stringOf(url)), label, show);
}

/** A field's name and its value. */
export function labelled(label: string, value: string): string {
  if (label === '' || value === '') return bold(label) + value;
  return `${bold(/[:?]$/.test(label) ? label : `${label}:`)}${needsOwnLine(value) ? '\n' : ' '}${value}`;
}

/** Slack sets fields in two columns, each a name above a value. In one column they read better side by side. */
function onOneLine(field: string): string {
  const [, label, value] = LABEL_THEN_VALUE.exec(field) ?? [];
  return label && value ? labelled(label, value) : field;
}

function fromOther(element: Fields, inner: (child: unknown) => string): string {
  const parts = SHOWN.filter((name) => name in element).map((name) => inner(element[name]));
  const words = joined(parts, parts.some(needsOwnLine) ? '\n' : SIDE_BY_SIDE);
  const url = element.url ?? fieldsOf(fieldsOf(element.workflow).trigger).url;
  return stringOf(url) === '' ? words : linkTo(url, words);
}

function table(rows: readonly string[][]): string {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (width === 0) return '';
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '¦')).join(' | ')} |`;
  // Filling up short rows would let a small payload make a huge text.
  const [heading = '', ...rest] = rows.map(line);
  return [heading, line(Array<string>(width).fill('-')), ...rest].join('\n');
}
