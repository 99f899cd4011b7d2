import { HookError } from './errors.js';
import { type Fields, isFields, stringOf } from './slack/json.js';
import { translate } from './slack/payload.js';

const JSON_STRING = /"(?:[^"\\]|\\.)*"?/gs;
const PAYLOAD = 'payload=';

export interface Post {
  /** In our markup. */
  readonly text: string;
  readonly username?: string;
}

/** Goes by what a body holds more than by its type, which senders leave out or get wrong. */
export async function readPost(bytes: Buffer, contentType: string): Promise<Post> {
  const content = /^multipart\/form-data/i.test(contentType)
    ? await multipartContent(bytes, contentType)
    : contentOf(decode(bytes, contentType), contentType);
  const post =
    typeof content === 'string'
      ? { text: content.replaceAll('\r\n', '\n').trimEnd() }
      : { text: translate(content), username: stringOf(content.username) };
  if (post.text.trim() === '') {
    throw new HookError(422, 'The message is empty: send plain text, or JSON with text, blocks or attachments');
  }
  return post;
}

/** A byte that does not fit becomes U+FFFD, which is better than a lost alert. */
function decode(bytes: Buffer, contentType: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Slack's payload, or plain text. */
function contentOf(body: string, contentType: string): Fields | string {
  const start = body.trimStart();
  if (start === '') return '';
  if ((/^text\/plain/i.test(contentType) ? /^\{\s*["}]/ : /^\{/).test(start)) return payloadIn(body);
  // `curl -d` calls anything a form, so only its fields make it one.
  const isForm = /^application\/x-www-form-urlencoded/i.test(contentType);
  if (/^payload=(\{|%7b)/i.test(start) || (isForm && /^[\w-]+=/.test(start))) {
    const form = new URLSearchParams(start);
    // A script may have left the payload unencoded, and then an `&` cuts it short.
    const unencoded = start.startsWith(PAYLOAD) ? start.slice(PAYLOAD.length) : '';
    if (form.has('payload')) return payloadIn(form.get('payload') ?? '', unencoded);
    if (form.has('text')) return Object.fromEntries(form);
  }
  return /^[^;]*json/i.test(contentType) ? payloadIn(body) : body;
}

async function multipartContent(bytes: Buffer, contentType: string): Promise<Fields> {
  const response = new Response(bytes, { headers: { 'content-type': contentType } });
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It holds the whole body in memory, where ours already is.
  const form = await response.formData().catch(() => {
    throw new HookError(400, 'The body is not a valid form');
  });
  const payload = form.get('payload');
  if (payload === null) return { text: form.get('text'), username: form.get('username') };
  return payloadIn(typeof payload === 'string' ? payload : await payload.text());
}

function payloadIn(json: string, otherReading = ''): Fields {
  const value = parse(json) ?? parse(otherReading);
  if (value === undefined) throw new HookError(400, 'The payload is not valid JSON');
  if (!isFields(value)) throw new HookError(400, 'The payload must be a JSON object, such as {"text":"Hello"}');
  return value;
}

/** Shell scripts put a command's output between quotes as it is, so line breaks and tabs may stand in a string. */
function parse(json: string): unknown {
  const escaped = (string: string): string => string.replace(/[\n\r\t]/g, (raw) => JSON.stringify(raw).slice(1, -1));
  try {
    return JSON.parse(json.replace(JSON_STRING, escaped)) ?? false;
  } catch {
    return undefined;
  }
}
