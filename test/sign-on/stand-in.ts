import { createPublicKey, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { TestServer } from '../support/server.js';
import { SIGNING_KEY, Visitor } from './provider.js';

/** A small provider on loopback, for the ways in which real ones depart from `oidc-provider`. It signs in `ivy`. */
export class StandIn {
  client = { id: 'team-chat', secret: 'gloas-ab_cd.12' };
  /** Of `basic`, `undecoded` and `post`: how the client's secret is taken. */
  takes = ['basic'];
  path = '';
  /** Added to the configuration, the ID token, the access token and userinfo. */
  metadata = {};
  idToken = {};
  accessToken = undefined;
  userInfo = {};
  accessKey = SIGNING_KEY;
  userInfoStatus = 200;
  aheadSeconds = 0;
  refusedScope = undefined;
  /** The parameters of each authorization request. */
  requests = [];
  tokenRequests = 0;
  #nonces = new Map();

  static async listen({ certificate, ...quirks } = {}) {
    const idp = Object.assign(new StandIn(), quirks);
    const handle = async (request, response) => {
      const [status, body] = await idp.#answer(request);
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    const server = certificate
      ? createTlsServer({ cert: readFileSync(certificate.cert), key: readFileSync(certificate.key) }, handle)
      : createServer(handle);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    idp.url = `${certificate ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
    return idp;
  }

  get issuer() {
    return this.url + this.path;
  }

  /** Where it would send a browser that came to this address. */
  authorize(address) {
    const asked = Object.fromEntries(new URL(address).searchParams);
    const [code, { state, nonce, scope }] = [randomUUID(), asked];
    this.requests.push(asked);
    this.#nonces.set(code, nonce);
    const answer = scope.split(' ').includes(this.refusedScope) ? { error: 'invalid_scope' } : { code };
    return `${asked.redirect_uri}?${new URLSearchParams({ state, ...answer })}`;
  }

  async #answer(request) {
    const { url, issuer } = this;
    if (request.url === `${this.path.replace(/\/$/, '')}/.well-known/openid-configuration`) {
      const endpoints = ['authorization', 'token', 'userinfo'].map((name) => [`${name}_endpoint`, `${url}/${name}`]);
      const methods = { token_endpoint_auth_methods_supported: ['client_secret_basic', 'client_secret_post'] };
      return [200, { issuer, jwks_uri: `${url}/keys`, ...Object.fromEntries(endpoints), ...methods, ...this.metadata }];
    }
    if (request.url === '/keys') return [200, { keys: [createPublicKey(SIGNING_KEY).export({ format: 'jwk' })] }];
    if (request.url === '/userinfo') return [this.userInfoStatus, { sub: 'u1', ...this.userInfo }];
    if (request.url !== '/token') return [404, {}];

    this.tokenRequests++;
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    if (!this.#knows(request.headers.authorization, form)) return [401, { error: 'invalid_client' }];
    const nonce = this.#nonces.get(form.code);
    if (!this.#nonces.delete(form.code)) return [400, { error: 'invalid_grant' }];
    const now = Math.floor(Date.now() / 1000) + this.aheadSeconds;
    const common = { iss: issuer, sub: 'u1', iat: now, nbf: now, exp: now + 300, azp: this.client.id };
    const access = this.accessToken && jwt({ ...common, aud: 'account', ...this.accessToken }, this.accessKey);
    const id = jwt({ ...common, aud: this.client.id, nonce, preferred_username: 'ivy', ...this.idToken }, SIGNING_KEY);
    return [200, { token_type: 'Bearer', access_token: access ?? 'opaque', id_token: id }];
  }

  #knows(authorization, form) {
    const { id, secret } = this.client;
    if (!authorization) return this.takes.includes('post') && form.client_id === id && form.client_secret === secret;
    if (form.client_secret) return false;
    const given = /^(.*?):(.*)$/.exec(Buffer.from(authorization.slice('Basic '.length), 'base64').toString()).slice(1);
    const decoded = given.map((part) => new URLSearchParams(`v=${part}`).get('v'));
    const fits = (pair) => pair[0] === id && pair[1] === secret;
    return (this.takes.includes('basic') && fits(decoded)) || (this.takes.includes('undecoded') && fits(given));
  }
}

function jwt(claims, key) {
  const signed = [{ alg: 'RS256' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}`;
}

/** Goes to the provider and back for as long as it is sent there, and gives the server's last answer. */
export async function signIn(scene, visitor = new Visitor(scene), query = '') {
  let answer = await visitor.begin(query);
  while (answer.next?.startsWith(scene.idp.url)) answer = await visitor.fetch(scene.idp.authorize(answer.next));
  return { ...answer, visitor };
}

export async function withStandIn(quirks, options = {}) {
  const idp = await StandIn.listen(quirks);
  const client = { oidcClientId: idp.client.id, oidcClientSecret: idp.client.secret };
  return { idp, server: await TestServer.setUp({ oidcIssuer: idp.issuer, ...client, ...options }) };
}
