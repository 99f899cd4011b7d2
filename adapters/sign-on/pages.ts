import type { FastifyReply } from 'fastify';
import { isRefusal } from '../../core/index.js';
import { HTTP_STATUS } from '../admission/index.js';

// The few pages of signing in that the server writes itself.

/** Why someone is not let in, and what they can do. Neither holds anything that came with the request. */
export class Turnaway extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

/** It is about the account that the provider vouched for, so another one may get in. */
export class AccountTurnaway extends Turnaway {}

/** Nothing for an error that is not about the account. */
export function accountTurnawayFor(error: unknown): AccountTurnaway | undefined {
  if (error instanceof AccountTurnaway) return error;
  if (isRefusal(error, 'banned')) return new AccountTurnaway(403, error.message, 'Ask whoever runs this server.');
  if (!isRefusal(error, 'already-in')) return undefined;
  const remedy = 'Sign out here first, or sign in at the provider with your other account.';
  return new AccountTurnaway(HTTP_STATUS[error.code], error.message, remedy);
}

export const STYLE = `
:root { color-scheme: light dark; font: 0.9375rem/1.45 system-ui, sans-serif; }
body { background: light-dark(#f5f6f7, #121518); color: light-dark(#1b2228, #e5e9ed); }
main, form { display: grid; gap: 14px; }
main { max-width: 22rem; margin: 15vh auto 0; padding: 28px; border-radius: 12px; background: light-dark(#fff, #181c20); }
h1, p { margin: 0; overflow-wrap: anywhere; }
h1 { font-size: 1.3rem; }
a { color: light-dark(#0b6b63, #5ad1c2); }
input, button { padding: 8px 10px; border: 1px solid light-dark(#b9c0c8, #4a535d); border-radius: 8px; font: inherit; }
label { display: grid; gap: 4px; font-weight: 600; }
button { border: 0; background: light-dark(#0b6b63, #5ad1c2); color: light-dark(#fff, #06221f); font-weight: 600; }
[role=alert] { color: light-dark(#b8261c, #ff958a); }
`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export class Pages {
  constructor(private readonly basePath: string) {}

  /** With `returnTo`, it offers to sign in with another account and go on to that path. */
  turnAway(reply: FastifyReply, { status, message, remedy }: Turnaway, returnTo?: string): FastifyReply {
    const query = new URLSearchParams({ prompt: 'select_account', return_to: returnTo ?? '' }).toString();
    const another = returnTo
      ? `<a href="${this.basePath}/auth/oidc?${escaped(query)}">Sign in with another account</a>`
      : '';
    const body = `<p role="alert">${escaped(message)}.</p><p>${escaped(remedy)}</p>${another}<a href="${this.basePath}/">Back to Trivium</a>`;
    return this.#send(reply.code(status), 'You could not be signed in', body);
  }

  askName(reply: FastifyReply, name: string, fault: string): FastifyReply {
    const form = `<form method="post" action="${this.basePath}/auth/oidc/name">
      <label>Name <input name="name" value="${escaped(name)}" dir="auto" autocapitalize="off" required autofocus></label>
      ${name && `<p role="alert">${escaped(fault)}.</p>`}
      <button>Join</button></form>`;
    const hint = `<p>If you have an account here already, <a href="${this.basePath}/">sign in to it</a> and link it in Settings instead.</p>`;
    return this.#send(reply, 'Choose a name', `<p>Others see it, and it cannot be changed later.</p>${form}${hint}`);
  }

  /** A link is fetched by whatever shows previews, so it takes a press to spend it. */
  confirm(reply: FastifyReply): FastifyReply {
    return this.#send(
      reply,
      'Sign in to Trivium',
      '<p>This link works once.</p><form method="post"><button>Sign in</button></form>',
    );
  }

  #send(reply: FastifyReply, title: string, body: string): FastifyReply {
    return reply.type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="${this.basePath}/icon.svg"><link rel="stylesheet" href="${this.basePath}/auth/style.css">
<main><h1>${title}</h1>${body}</main></html>`);
  }
}
