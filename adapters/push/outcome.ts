import type { IncomingMessage } from 'node:http';
import { WINDOWS } from './services.js';

const MAX_BODY_LENGTH = 4096;
const MAX_REASON_LENGTH = 200;

/** `gone` ends the subscription, `refused` only this push, and `failed` may pass. */
export type Outcome =
  | { readonly result: 'sent' }
  | { readonly result: 'gone' | 'refused' | 'failed'; readonly why: string; readonly retryAfterMs?: number };

/** What a push service's answer means. */
export async function outcomeOf(answer: IncomingMessage, service: string): Promise<Outcome> {
  const { statusCode: status = 0, headers } = answer;
  if (status >= 200 && status < 300) {
    answer.resume();
    return { result: 'sent' };
  }
  const reason = printable(await reasonIn(answer));
  const why = `it answered ${status}${reason && ` (${reason})`}`;
  if (status === 404 || status === 410) return { result: 'gone', why };
  const after = headers['retry-after'] ?? '';
  // Windows throttles with 406.
  const isThrottled = status === 429 || (status === 406 && (service === WINDOWS || after !== ''));
  if (status !== 408 && !isThrottled && status < 500) return { result: 'refused', why };
  return {
    result: 'failed',
    why,
    retryAfterMs: (/^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now()) || 0,
  };
}

/** Windows gives it in a header, Apple and Mozilla in JSON, and Google as plain text. */
async function reasonIn(answer: IncomingMessage): Promise<string> {
  const { 'x-wns-error-description': description, 'x-wns-status': state, 'content-type': type } = answer.headers;
  const body = await startOf(answer);
  if (description ?? state) return String(description ?? state);
  try {
    const { reason, message } = JSON.parse(body) as Record<string, unknown>;
    return [reason, message].find((each) => typeof each === 'string') ?? '';
  } catch {
    return type?.startsWith('text/plain') ? body : '';
  }
}

async function startOf(answer: IncomingMessage): Promise<string> {
  let body = '';
  try {
    for await (const chunk of answer.setEncoding('latin1')) {
      body += chunk as string;
      if (body.length > MAX_BODY_LENGTH) break;
    }
  } catch {
    // The status counts, even if the body is cut off.
  }
  return body;
}

/** One short line. A word that is long or has a slash may quote the endpoint or a token, which stay out of the log. */
function printable(reason: string): string {
  const words = reason.match(/[!-~]+/g) ?? [];
  return words
    .map((word) => (/\/|.{32}/.test(word) ? '…' : word))
    .join(' ')
    .slice(0, MAX_REASON_LENGTH);
}
