import { findMentions, roomCallOf } from '../../../core/index.js';
import { callOn } from './angles.js';
import { fromBlocks, fromElement, labelled, linkTo, SIDE_BY_SIDE } from './blocks.js';
import { signOf } from './colour.js';
import { type Fields, fieldsOf, listOf, parseJson, stringOf } from './json.js';
import { linksNames, withCallsLinked } from './link-names.js';
import { bold, joined, moment, needsOwnLine } from './markup.js';
import { fromMrkdwn, fromUnstyled } from './mrkdwn.js';

/** With one of these, a payload is itself an attachment, as in Slack's oldest format. */
const ATTACHMENT_FIELDS = ['fallback', 'pretext', 'title', 'color', 'fields'];

/** All that a person would read of a payload in Slack, as one text in our markup. */
export function translate(given: Fields): string {
  const payload = inUsualForm(given);
  const linked = linksNames(payload) ? withCallsLinked : (text: string): string => text;
  const source = stringOf(payload.text);
  const text = linked(isUnstyled(payload) ? fromUnstyled(source) : fromMrkdwn(source));
  const blocks = linked(fromBlocks(payload.blocks));
  const attachments = linked(joined(listOf(payload.attachments).map(fieldsOf).map(fromAttachment), '\n\n'));
  if (blocks === '') return repeats(text, attachments) ? attachments : joined([text, attachments]);

  // Beside blocks the text is only for notifications, so nothing is left of it but whom it calls on.
  const calls = new Set([
    ...Array.from(source.matchAll(/<!(\w+)[|>]/g), ([, range = '']) => callOn(range) ?? ''),
    ...(linksNames(payload) ? findMentions(text, roomCallOf).map((call) => `@${call}`) : []),
  ]);
  const unmade = [...calls].filter((call) => !blocks.includes(call));
  return joined([joined(unmade, ' '), blocks, attachments]);
}

function isUnstyled({ mrkdwn }: Fields): boolean {
  return mrkdwn === false || mrkdwn === 'false';
}

/** With its lists as lists, where a form has them as JSON, and with an attachment's fields in an attachment. */
function inUsualForm(payload: Fields): Fields {
  const unread: Fields[] = [];
  const list = (value: unknown): readonly unknown[] => {
    const parsed = typeof value === 'string' ? parseJson(value) : value;
    // Showing what cannot be read is better than dropping it, or the alert.
    if (typeof value === 'string' && parsed === undefined) unread.push({ text: value });
    return listOf(parsed);
  };
  const [blocks, fields] = [list(payload.blocks), list(payload.fields)];
  const attachments = [...list(payload.attachments), ...unread];
  if (!ATTACHMENT_FIELDS.some((name) => payload[name])) return { ...payload, blocks, attachments };
  const own = { ...payload, fields, blocks: undefined };
  if (blocks.length + attachments.length === 0 && !isUnstyled(payload)) return { ...own, text: '', attachments: [own] };
  return { ...payload, blocks, attachments: [{ ...own, text: '', fallback: '' }, ...attachments] };
}

function fromAttachment(attachment: Fields): string {
  const unstyled = (name: string): string => fromUnstyled(stringOf(attachment[name]));
  const mrkdwn = (name: string): string => fromMrkdwn(stringOf(attachment[name]));
  const picture = (name: string, label: string): string =>
    stringOf(attachment[name]) && linkTo(attachment[name], label);
  const fields = listOf(attachment.fields)
    .map(fieldsOf)
    .map(({ title, value }) => labelled(fromUnstyled(stringOf(title)), fromMrkdwn(stringOf(value))));
  const title = unstyled('title');
  const content = joined([mrkdwn('text'), ...fields, fromBlocks(attachment.blocks)]);
  const pretext = mrkdwn('pretext');
  const isBare = title === '' && content === '';
  const fallback = isBare ? mrkdwn('fallback') : '';

  // The title goes before the author, since the first line is what a notification shows.
  const body = joined([
    fallback === pretext ? '' : fallback,
    linkTo(attachment.title_link, title, bold),
    linkTo(attachment.author_link, joined([unstyled('author_name'), unstyled('author_subname')], ' ')),
    content,
    joined([picture('image_url', 'image'), picture('thumb_url', 'thumbnail')], SIDE_BY_SIDE),
    fromElement(attachment.actions),
    joined([mrkdwn('footer'), moment(stringOf(attachment.ts))], SIDE_BY_SIDE),
  ]);
  const sign = body && signOf(stringOf(attachment.color).trim());
  const [firstLine = ''] = body.split('\n', 1);
  return joined([pretext, joined([sign, body], needsOwnLine(firstLine) ? '\n' : ' ')]);
}

/** Whether each line of the text is a line, a title or a field's value below too, as Uptime Kuma's are. */
function repeats(text: string, attachments: string): boolean {
  if (text === '' || text.length > attachments.length) return false;
  const values = attachments
    .split('\n')
    .flatMap((line) => [line, /^(?:\S{1,2} )?\*\*(.+)\*\*$/.exec(line)?.[1], /^\*\*[^*]+:\*\* (.+)/.exec(line)?.[1]]);
  const shown = new Set(values);
  return text.split('\n').every((line) => shown.has(line));
}
