import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, test } from 'vitest';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { OPERATOR } from '../../core/index.js';
import { trivium } from '../support/command.js';
import { CLIENT, SIGNING_KEY, signedIn, Visitor, withProvider } from './provider.js';

/** With a page that says what to do, and nobody signed in or made. */
async function expectRefused(visitor, answer, status, cause, accounts = 1) {
  expect(answer.status).toBe(status);
  expect(answer.page).toMatch(cause);
  expect(answer.page).toMatch(/<\/p><p>(Start again|Sign in|Ask|Try again)/);
  expect(await visitor.whoAmI()).toBeUndefined();
  expect(visitor.server.core.moderation.users(OPERATOR)).toHaveLength(accounts);
}

function withParameter(address, name, value) {
  const url = new URL(address);
  url.searchParams.set(name, value);
  return url.href;
}

const parameter = (address, name) => new URL(address).searchParams.get(name);

function forged(changes, key = SIGNING_KEY) {
  return (answer) => {
    const [header, claims] = answer.id_token.split('.');
    const changed = JSON.stringify({ ...JSON.parse(Buffer.from(claims, 'base64url')), ...changes });
    const signed = `${header}.${Buffer.from(changed).toString('base64url')}`;
    return { ...answer, id_token: `${signed}.${sign('sha256', Buffer.from(signed), key).toString('base64url')}` };
  };
}

test.each([
  ['another nonce', forged({ nonce: 'other' }), /nonce/],
  ['no nonce', forged({ nonce: undefined }), /nonce/],
  ['another issuer', forged({ iss: 'https://other.test' }), /iss/],
  ['another audience', forged({ aud: 'other' }), /aud/],
  ['an expiry in the past', forged({ exp: 1_700_000_000 }), /exp/],
  ["another's signature", forged({}, generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey), /signature/],
  ['nothing in it', (answer) => ({ ...answer, id_token: undefined }), /id_token/],
])('an ID token with %s is refused, and the log says why without any secret', async (_, tamper, cause) => {
  const scene = await withProvider();
  const visitor = new Visitor(scene);
  const secrets = [CLIENT.oidcClientSecret];
  scene.idp.tamper = (answer) => (secrets.push(answer.access_token, answer.id_token.split('.')[0]), tamper(answer));
  const callback = await visitor.callbackFor('ivy');
  const answer = await visitor.fetch(callback);
  await expectRefused(visitor, answer, 400, /could not be trusted/);
  expect(scene.server.logs.at(-1).cause).toMatch(cause);
  for (const secret of [...secrets, parameter(callback, 'code')])
    expect(JSON.stringify(scene.server.logs) + answer.page).not.toContain(secret);

  // The forging itself is not what is refused.
  scene.idp.tamper = forged({});
  expect((await visitor.signIn('ivy')).status).toBe(303);
});

test("a state that is wrong, another browser's, too old or in a forged cookie is refused", async () => {
  const scene = await withProvider();
  const [visitor, other] = [new Visitor(scene), new Visitor(scene)];
  const callback = await visitor.callbackFor('ivy');
  const notStarted = /not started in this browser/;
  await expectRefused(other, await other.fetch(callback), 400, notStarted);
  for (const state of ['', 'f'.repeat(32), '<script>']) {
    await expectRefused(visitor, await visitor.fetch(withParameter(callback, 'state', state)), 400, notStarted);
  }
  const [[name, value]] = visitor.jars.own;
  other.jars.own.set(name, `A${value.slice(1)}`).set(`oidc-${'f'.repeat(32)}`, value);
  await expectRefused(other, await other.fetch(callback), 400, notStarted);
  await expectRefused(other, await other.fetch(withParameter(callback, 'state', 'f'.repeat(32))), 400, notStarted);
  scene.server.clock.advance(11 * 60_000_000);
  await expectRefused(visitor, await visitor.fetch(callback), 400, notStarted);
});

test("a code that is wrong, another's, or comes from another issuer is refused", async () => {
  const scene = await withProvider();
  const visitor = new Visitor(scene);
  const stolen = parameter(await new Visitor(scene).callbackFor('victim'), 'code');
  for (const change of [
    ['code', 'wrong'],
    ['code', stolen],
    ['iss', 'https://other.test'],
  ]) {
    const answer = await visitor.fetch(withParameter(await visitor.callbackFor('ivy'), ...change));
    await expectRefused(visitor, answer, 400, /could not be trusted/);
  }
  const denied = withParameter(await visitor.callbackFor('ivy'), 'error', 'access_denied');
  await expectRefused(visitor, await visitor.fetch(denied), 403, /cancelled/);
});

test('a state, nonce or code works once, even for someone who kept the cookie', async () => {
  const scene = await withProvider();
  const visitor = new Visitor(scene);
  const { next: departure } = await visitor.begin();
  const kept = [...visitor.jars.own];
  const callback = await visitor.throughProvider(departure, 'ivy');
  expect((await visitor.fetch(callback)).status).toBe(303);

  visitor.jars.own = new Map(kept);
  await expectRefused(visitor, await visitor.fetch(callback), 400, /could not be trusted/, 2);
  visitor.jars.own = new Map(kept);
  await expectRefused(
    visitor,
    await visitor.fetch(await visitor.throughProvider(departure, 'ivy')),
    404,
    /used already/,
    2,
  );
});

test.each([
  ['groups=chat', { groups: ['staff', 'chat'] }, [{}, { groups: ['chatter'] }, { groups: 'no chat' }]],
  ['realm.roles=a=b', { realm: { roles: ['a=b'] } }, [{ realm: 'a=b' }]],
  ['email=ivy@example.org', { email: 'ivy@example.org', email_verified: true }, [{ email: 'ivy@example.org' }]],
])('--oidc-require %s admits only those who have it, each time', async (oidcRequire, fit, unfit) => {
  const scene = await withProvider({ oidcRequire });
  expect(JSON.stringify(scene.server.logs)).not.toContain('Without --oidc-require');
  scene.idp.people.ivy = fit;
  expect(await (await signedIn(scene, 'ivy')).whoAmI()).toMatchObject({ name: 'ivy' });
  for (const claims of unfit) {
    scene.idp.people.ivy = claims;
    const visitor = new Visitor(scene);
    await expectRefused(visitor, await visitor.signIn('ivy'), 403, /not allowed on this server/, 2);
  }
});

test('a return address on another site is refused, and one of ours is followed', async () => {
  const site = 'https://example.test/chat';
  const visitor = new Visitor(await withProvider({ publicUrl: site }), site);
  const query = (path) => `?${new URLSearchParams({ return_to: path })}`;
  for (const path of [
    'https://other.test/chat/',
    '//other.test/chat/',
    '/\\other.test/chat/',
    '/\t/other.test/chat/',
    '/chat/..//other.test',
    '/chatter',
    'javascript:1',
    '',
  ]) {
    await expectRefused(visitor, await visitor.begin(query(path)), 400, /another site/);
  }
  expect((await visitor.signIn('ivy', query('/chat/search?q=ä'))).location).toBe('/chat/search?q=%C3%A4');
  expect((await new Visitor(await withProvider()).begin(query('/.//other.test'))).status).toBe(400);
});

test('the settings are checked, and the secret is shown nowhere', async () => {
  const good = { oidcIssuer: 'https://id.test', ...CLIENT };
  expect(() => parseSettings({ ...good, oidcIssuer: 'http://id.test' })).toThrow(/--oidc-issuer.*https/);
  expect(() => parseSettings({ oidcIssuer: 'https://id.test' })).toThrow('needs --oidc-client-id');
  expect(() => parseSettings({ passwords: 'off' })).toThrow('needs --oidc-issuer');
  expect(() => parseSettings({ ...good, oidcRequire: 'groups' })).toThrow('CLAIM=VALUE');
  expect(() => parseSettings({ ...good, oidcClientSecret: '""' })).toThrow(/expected a value$/);
  const { stdout } = await trivium(['serve', '--help'], { env: { TRIVIUM_OIDC_CLIENT_SECRET: 'hunter2' } });
  expect(stdout).toContain('--oidc-client-secret');
  expect(stdout).not.toContain('hunter2');
});
