import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { request, type RequestOptions } from 'node:https';
import type * as WebPush from 'web-push';
import { type Core, NEWS_LASTS, SECOND, type Subscription, takeTurn } from '../../core/index.js';
import { throughProxy } from '../contract/index.js';
import { ignoreError } from '../delivery/index.js';
import type { Note } from './note.js';
import { type Outcome, outcomeOf } from './outcome.js';
import { type Services, takesTopic } from './services.js';

const ENCODING = 'aes128gcm';
const PATIENCE_MS = 10_000;
/** Apple wants a token renewed at most hourly. The library's last for twelve. */
const RENEW_MS = 6 * 3_600_000;
const MAX_TOKENS = 1000;
const TOPIC_LENGTH = 24;

/** Takes one push to its service: RFC 8030, encrypted by RFC 8291 and signed by RFC 8292. */
export class Courier {
  readonly #tokens = new Map<string, { authorization: string; madeAt: number }>();

  /** `contact` tells a service whom to write to. */
  constructor(
    private readonly core: Core,
    private readonly services: Services,
    private readonly contact: string,
    private readonly proxy?: string,
  ) {}

  async keys(): Promise<WebPush.VapidKeys> {
    const { generateVAPIDKeys } = await import('web-push');
    return JSON.parse(
      await this.core.keys.for('vapid', () => JSON.stringify(generateVAPIDKeys())),
    ) as WebPush.VapidKeys;
  }

  async send({ endpoint, keys }: Subscription, note: Note, signal?: AbortSignal): Promise<Outcome> {
    const service = this.services.of(endpoint);
    if (service === undefined) return { result: 'refused', why: 'its host is no longer among --push-hosts' };
    const { encrypt } = await import('web-push');
    const authorization = await this.#authorizationFor(new URL(endpoint).origin);
    await takeTurn('notifications');
    const { cipherText } = encrypt(keys.p256dh, keys.auth, JSON.stringify(note), ENCODING);
    const headers = {
      authorization,
      'content-encoding': ENCODING,
      'content-type': 'application/octet-stream',
      ttl: NEWS_LASTS / SECOND,
      urgency: 'high',
      // A device that is off gets only the last push of each topic.
      ...(note.channel && takesTopic(service) && { topic: topicOf(note.channel, keys.auth) }),
    };
    const route = this.proxy ? await throughProxy(this.proxy, endpoint, AbortSignal.timeout(PATIENCE_MS)) : {};
    return post(endpoint, service, cipherText, { headers, signal, ...route });
  }

  async #authorizationFor(audience: string): Promise<string> {
    const [{ getVapidHeaders }, { publicKey, privateKey }] = [await import('web-push'), await this.keys()];
    const known = this.#tokens.get(audience);
    if (known && Math.abs(Date.now() - known.madeAt) < RENEW_MS) return known.authorization;
    if (this.#tokens.size >= MAX_TOKENS) this.#tokens.clear();
    const { Authorization: authorization } = getVapidHeaders(audience, this.contact, publicKey, privateKey, ENCODING);
    this.#tokens.set(audience, { authorization, madeAt: Date.now() });
    return authorization;
  }
}

/** The service can read it, so it must not tell who shares a room. */
function topicOf(room: string, secret: string): string {
  return createHmac('sha256', secret).update(room).digest('base64url').slice(0, TOPIC_LENGTH);
}

/** Follows no redirect. */
async function post(url: string, service: string, body: Buffer, options: RequestOptions): Promise<Outcome> {
  const sent = request(url, { ...options, method: 'POST' }).on('error', ignoreError);
  // It covers the answer's body too, which would otherwise hold the connection.
  const timer = setTimeout(() => sent.destroy(new Error(`no answer in ${PATIENCE_MS / 1000} seconds`)), PATIENCE_MS);
  sent.on('close', () => {
    clearTimeout(timer);
  });
  try {
    const [answer] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    return await outcomeOf(answer.on('error', ignoreError), service);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return { result: 'failed', why: code ?? message };
  }
}
