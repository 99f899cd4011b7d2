import { fastifyCookie } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Micros, newToken, SECOND, TICKET_LASTS } from '../../core/index.js';
import type { AdapterContext } from '../contract/index.js';

/** Shorter than a spent ticket is remembered, also where the gateways' clocks differ a little. */
const LASTS = (2 * TICKET_LASTS) / 3;

/** What a sign-in has to remember between its steps. The browser keeps it, signed, so any gateway can take the next. */
export class Notes<Note> {
  constructor(
    private readonly context: AdapterContext,
    private readonly kind: string,
  ) {}

  async keep(reply: FastifyReply, note: Note, id = ''): Promise<void> {
    const text = Buffer.from(JSON.stringify([this.context.core.now, note])).toString('base64url');
    const options = { ...this.#options(reply), maxAge: LASTS / SECOND };
    reply.setCookie(this.kind + id, fastifyCookie.sign(text, await this.#key(id)), options);
  }

  /** Nothing if it is missing, forged or too old. */
  async read({ cookies }: FastifyRequest, id = ''): Promise<Note | undefined> {
    const { value } = fastifyCookie.unsign(cookies[this.kind + id] ?? '', await this.#key(id));
    if (value === null) return undefined;
    const [at, note] = JSON.parse(Buffer.from(value, 'base64url').toString()) as [Micros, Note];
    return Math.abs(this.context.core.now - at) < LASTS ? note : undefined;
  }

  forget(reply: FastifyReply, id = ''): void {
    reply.clearCookie(this.kind + id, this.#options(reply));
  }

  /** A note signed for one cookie is no good in another. */
  async #key(id: string): Promise<string> {
    return `${await this.context.core.keys.for('sign-on', newToken)} ${this.kind}${id}`;
  }

  #options({ request }: FastifyReply): ReturnType<AdapterContext['site']['cookieFor']> {
    const { site } = this.context;
    return { ...site.cookieFor(request.raw), path: `${site.basePath}/auth/oidc` };
  }
}
