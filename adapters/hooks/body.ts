import { charsetOf, decode } from './charset.js';
import { HookError } from './errors.js';
import { type Form, multipartForm, urlEncodedForm } from './forms.js';
import { type Fields, isFields, parseJson, stringOf } from './slack/json.js';
import { translate } from './slack/payload.js';
import { withoutEscapes } from './terminal-output.js';

const PAYLOAD = 'payload=';
const JSON_OBJECT = /^\{\s*(?:"|\}\s*$)/;
/** JSON whose quotation marks a shell has changed or taken. Its sender should hear of that. */
const MISQUOTED_JSON = /^\{\s*(?:['\\“]|\w+\s*:.*\}\s*$|$)/s;

export interface Post {
  /** In our markup. */
  readonly text: string;
  readonly username?: string;
}

/** Goes by what a body holds more than by its type, which senders leave out or get wrong. */
export async function readPost(bytes: Buffer, contentType: string): Promise<Post> {
  const content = /^multipart\/form-data/i.test(contentType)
    ? payloadOf(await multipartForm(bytes, contentType))
    : contentOf(bytes, contentType);
  const post =
    typeof content === 'string'
      ? { text: withoutEscapes(content).replaceAll('\r\n', '\n').trimEnd() }
      : { text: translate(content), username: stringOf(content.username) };
  if (post.text.trim() === '') {
    throw new HookError(422, 'The message is empty: send plain text, or JSON with text, blocks or attachments');
  }
  return post;
}

/** Slack's payload, or plain text. */
function contentOf(bytes: Buffer, contentType: string): Fields | string {
  const charset = charsetOf(contentType);
  const body = decode(bytes, charset);
  const start = body.trimStart();
  if (start === '') return '';
  if (JSON_OBJECT.test(start) || (!/^text\/plain/i.test(contentType) && MISQUOTED_JSON.test(start)))
    return payloadIn(body);
  // `curl -d` calls anything a form, so only its fields make it one.
  const isForm = /^application\/x-www-form-urlencoded/i.test(contentType);
  if (/^payload=(\{|%7b)/i.test(start) || (isForm && /^[\w-]+=/.test(start))) {
    const form = urlEncodedForm(bytes, charset);
    // A script may have left the payload unencoded, and then an `&` cuts it short.
    const unencoded = start.startsWith(PAYLOAD) ? start.slice(PAYLOAD.length) : '';
    if (isPayload(form, start)) return payloadOf(form, unencoded);
  }
  return /^[^;]*json/i.test(contentType) ? payloadIn(body) : body;
}

/** A line of a log, such as `blocks=1024 used=12`, may begin like one of a payload's fields, and is still plain text. */
function isPayload({ payload, text, attachments, blocks, fields, fallback, pretext }: Form, body: string): boolean {
  if ((payload ?? text) !== undefined) return true;
  if ([attachments, blocks, fields].some((list) => /^\s*[[{]/.test(list ?? ''))) return true;
  return (fallback ?? pretext) !== undefined && /^\S*\s*$|&\w+=/.test(body);
}

function payloadOf(form: Form, otherReading?: string): Fields {
  if (form.payload === undefined) return form;
  return { attachments: form.attachments, blocks: form.blocks, ...payloadIn(form.payload, otherReading) };
}

function payloadIn(json: string, otherReading = ''): Fields {
  const value = parseJson(json) ?? parseJson(otherReading);
  if (value === undefined) throw new HookError(400, 'The payload is not valid JSON');
  if (!isFields(value)) throw new HookError(400, 'The payload must be a JSON object, such as {"text":"Hello"}');
  return value;
}
