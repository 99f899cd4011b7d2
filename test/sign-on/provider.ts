import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { onTestFinished } from 'vitest';
import { Pilcrow } from '../support/pilcrow.js';
import { TestServer } from '../support/server.js';

export const CLIENT = { oidcClientId: 'trivium', oidcClientSecret: 'the s3cret: of+the client' };
export const SIGNING_KEY = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;

/** `oidc-provider` on loopback. Its form takes any login as the `sub`, and `people` has their further claims. */
export class Idp {
  people = {};
  isDown = false;
  /** May change the token endpoint's answer. */
  tamper = (answer) => answer;

  static async listen() {
    const idp = new Idp();
    const server = createServer((request, response) =>
      idp.isDown || !idp.handle ? response.destroy() : idp.handle(request, response),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    return Object.assign(idp, { url: `http://127.0.0.1:${server.address().port}` });
  }

  /** For a client at this address. */
  serve(site) {
    const client = {
      client_id: CLIENT.oidcClientId,
      client_secret: CLIENT.oidcClientSecret,
      redirect_uris: [`${site}/auth/oidc/callback`],
    };
    const provider = new Provider(this.url, {
      clients: [client],
      jwks: { keys: [SIGNING_KEY.export({ format: 'jwk' })] },
      cookies: { keys: ['test'] },
      pkce: { required: () => true },
      ttl: Object.fromEntries(['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [name, 600])),
      claims: {
        profile: ['preferred_username', 'name', 'realm'],
        email: ['email', 'email_verified'],
        groups: ['groups'],
      },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, preferred_username: sub, ...this.people[sub] }),
      }),
    });
    provider.use(async (context, next) => {
      await next();
      if (context.path === '/token' && context.status === 200) context.body = this.tamper(context.body);
      // Its form would fetch a font from elsewhere.
      if (typeof context.body === 'string') context.body = context.body.replace(/@import url\(.*?\);/, '');
    });
    this.handle = provider.callback();
  }
}

/** A server that is set up, and its provider. */
export async function withProvider(options = {}) {
  const idp = await Idp.listen();
  const server = await TestServer.setUp({ oidcIssuer: idp.url, ...CLIENT, ...options });
  idp.serve(options.publicUrl ?? server.url);
  return { idp, server, admin: server.admin };
}

/** As much of a browser as signing in needs. It keeps the two sites' cookies apart. */
export class Visitor {
  jars = { own: new Map(), provider: new Map() };

  /** `site` is where the server is known to be, if that is not where it listens. */
  constructor({ server, idp }, site = server.url) {
    Object.assign(this, { server, idp, site });
  }

  async fetch(address, { headers, ...options } = {}) {
    const jar = this.jars[address.startsWith(this.idp.url) ? 'provider' : 'own'];
    const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
    const url = address.replace(this.site, this.server.url);
    const response = await fetch(url, { ...options, redirect: 'manual', headers: { cookie, ...headers } });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^(.*?)=([^;]*)/.exec(line);
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const location = response.headers.get('location');
    return {
      status: response.status,
      page: await response.text(),
      location,
      next: location && new URL(location, address).href,
      response,
    };
  }

  begin(query = '', options) {
    return this.fetch(`${this.site}/auth/oidc${query}`, options);
  }

  /** Gives the address of the callback. */
  async throughProvider(address, login) {
    this.jars.provider.clear();
    while (address.startsWith(this.idp.url)) {
      const { next, page } = await this.fetch(address);
      const [, prompt] = /name="prompt" value="(\w+)"/.exec(page) ?? [];
      if (!next && !prompt) throw new Error(page);
      address =
        next ??
        (await this.fetch(address, { method: 'POST', body: new URLSearchParams({ prompt, login, password: 'x' }) }))
          .next;
    }
    return address;
  }

  async callbackFor(login, query) {
    return this.throughProvider((await this.begin(query)).next, login);
  }

  /** Gives the answer to the callback. */
  async signIn(login, query) {
    return this.fetch(await this.callbackFor(login, query));
  }

  chooseName(name, headers) {
    return this.fetch(`${this.site}/auth/oidc/name`, { method: 'POST', headers, body: new URLSearchParams({ name }) });
  }

  holding({ cookie }) {
    this.jars.own.set(...cookie.split('='));
    return this;
  }

  get client() {
    return Object.assign(new Pilcrow(this.server), { cookie: `identity=${this.jars.own.get('identity')}` });
  }

  /** Nothing if nobody is signed in. */
  async whoAmI() {
    return (await this.client.request('GET', '/api/boot?extended=true&recent=0')).body.user;
  }
}

export async function signedIn(scene, login) {
  const visitor = new Visitor(scene);
  await visitor.signIn(login);
  return visitor;
}
