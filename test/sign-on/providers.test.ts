import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { meets } from '../../adapters/sign-on/claims.js';
import { signIn, withStandIn } from './stand-in.js';

const AWKWARD = { id: 'urn:team chat', secret: 'a+b%41:c&d=é' };
const only = (method) => ({ token_endpoint_auth_methods_supported: [`client_secret_${method}`] });

async function expectRefused(scene, status, cause) {
  const answer = await signIn(scene);
  expect(answer).toMatchObject({ status, page: expect.stringMatching(cause) });
  expect(await answer.visitor.whoAmI()).toBeUndefined();
  return answer;
}

async function expectAdmitted(scene) {
  const user = await (await signIn(scene)).visitor.whoAmI();
  expect(user).toMatchObject({ name: 'ivy' });
  return user;
}

test.each([
  ['does not decode Basic credentials', { takes: ['undecoded'] }, 1],
  ['decodes an awkward secret', { takes: ['basic'], client: AWKWARD, metadata: only('basic') }, 1],
  ['lists only the form', { takes: ['post'], client: AWKWARD, metadata: only('post') }, 1],
  ['lists both, and takes only the form', { takes: ['post'] }, 2],
  [
    'does not decode an awkward secret',
    { takes: ['undecoded'], client: { id: 'chat', secret: 'a+b%41:c' }, metadata: only('basic') },
    2,
  ],
])('the client is known to a provider that %s', async (_, quirks, tries) => {
  const scene = await withStandIn(quirks);
  await expectAdmitted(scene);
  await expectAdmitted(scene);
  expect(scene.idp.tokenRequests).toBe(tries + 1);
});

test('a wrong secret is named as the cause, and not logged', async () => {
  const scene = await withStandIn({}, { oidcClientSecret: 'mistaken' });
  await expectRefused(scene, 502, /client id and secret/);
  expect(scene.server.logs.at(-1).hint).toContain('--oidc-client-secret');
  expect(JSON.stringify(scene.server.logs)).not.toContain('mistaken');
});

test.each(['/application/o/chat/', '/realms/staff', ''])(
  'the issuer at "%s" is the same however its end is spelt, but a token must spell it as the provider does',
  async (path) => {
    const scene = await withStandIn({ path });
    const { idp, server } = scene;
    const first = await expectAdmitted(scene);
    const bare = idp.issuer.replace(/\/$/, '');
    for (const end of ['', '/', '//', '/.well-known/openid-configuration']) {
      await server.restart({ oidcIssuer: bare + end });
      idp.idToken = {};
      expect(await expectAdmitted(scene)).toEqual(first);
      idp.idToken = { iss: idp.issuer === bare ? `${bare}/` : bare };
      await expectRefused(scene, 400, /could not be trusted/);
    }
  },
);

test('another issuer is refused, and the log has both', async () => {
  const scene = await withStandIn({ metadata: { issuer: 'https://other.test/' } });
  await expectRefused(scene, 502, /not the issuer/);
  expect(scene.server.logs.at(-1)).toMatchObject({ configured: scene.idp.issuer, discovered: 'https://other.test/' });
});

test("Keycloak's roles are read from the access token, if that can be trusted", async () => {
  const roles = { realm_access: { roles: ['chat'] } };
  const scene = await withStandIn({ accessToken: roles }, { oidcRequire: 'realm_access.roles=chat' });
  const { idp } = scene;
  await expectAdmitted(scene);
  for (const fault of [
    { realm_access: { roles: ['other'] } },
    { iss: 'https://other.test' },
    { sub: 'u2' },
    { sub: undefined },
    { azp: 'other', aud: idp.client.id },
    { azp: undefined },
    { exp: 1_700_000_000 },
    { exp: undefined },
  ]) {
    idp.accessToken = { ...roles, ...fault };
    await expectRefused(scene, 403, /not allowed/);
  }
  Object.assign(idp, { accessToken: roles, idToken: { realm_access: { roles: [] } } });
  await expectRefused(scene, 403, /not allowed/);
  Object.assign(idp, { idToken: {}, accessKey: generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey });
  await expectRefused(scene, 403, /not allowed/);
  expect(scene.server.logs.at(-2).cause).toMatch(/signature/);
});

test('a listed scope that the client may not have is left out, and scopes can be set', async () => {
  const quirks = { metadata: { scopes_supported: ['groups'] }, refusedScope: 'groups', idToken: { groups: ['chat'] } };
  const scene = await withStandIn(quirks, { oidcRequire: 'groups=chat' });
  const scopes = () => scene.idp.requests.splice(0).map(({ scope }) => scope);
  await expectAdmitted(scene);
  expect(scopes()).toEqual(['openid profile email groups', 'openid profile email']);
  await scene.server.restart({ oidcScopes: 'profile, User.Read' });
  await expectAdmitted(scene);
  expect(scopes()).toEqual(['openid profile User.Read']);
  await scene.server.restart({ oidcScopes: 'groups' });
  await expectRefused(scene, 502, /refused a scope/);
  expect(scopes()).toEqual(['openid groups']);
});

const ZITADEL = 'urn:zitadel:iam:org:project:roles';

test.each([
  [ZITADEL, 'chat', { chat: { 1: 'example.org' } }, true],
  [ZITADEL, 'chat', { other: { chat: 'example.org' } }, false],
  ['roles', 'chat', { chat: false }, false],
  ['roles', 'constructor', {}, false],
  ['roles', '0', ['chat'], false],
  ['roles', 'chat', null, false],
  ['roles', 'chat', ['Chat'], false],
  ['email', 'ada@example.org', 'Ada@Example.org', true],
  ['email', 'kim@example.org', '\u212aim@example.org', false],
])('%s=%s against %j: %s', (claim, value, given, isMet) => {
  expect(meets({ [claim]: given, email_verified: true }, { claim, value })).toBe(isMet);
});

test('what the provider failed to say is not taken for a refusal', async () => {
  const scene = await withStandIn(
    { userInfo: { groups: ['chat'] }, userInfoStatus: 503 },
    { oidcRequire: 'groups=chat' },
  );
  const { idp, server } = scene;
  await expectRefused(scene, 502, /userinfo failed/);
  expect(server.logs.at(-1).status).toBe(503);
  idp.idToken = { groups: ['other'] };
  await expectRefused(scene, 403, /not allowed/);
  idp.idToken = { groups: ['chat'] };
  await expectAdmitted(scene);

  Object.assign(idp, { userInfo: {}, userInfoStatus: 200 });
  for (idp.idToken of [{ _claim_names: { groups: 'src1' } }, { hasgroups: true }])
    await expectRefused(scene, 403, /too many groups/);
});

test("a provider's clock that is wrong is named as the cause", async () => {
  const scene = await withStandIn({ aheadSeconds: 45 });
  await expectRefused(scene, 400, /clock seems to be \d\d seconds ahead/);
  expect(scene.server.logs.at(-1).providerAheadSeconds).toBeGreaterThan(30);
  scene.idp.aheadSeconds = -600;
  await expectRefused(scene, 400, /clock seems to be \d+ seconds behind/);
});

test.each([
  [{}, 'login'],
  [{ prompt_values_supported: ['login', 'select_account'] }, 'select_account'],
])('after a refusal, a provider with %j is told to ask who is there', async (metadata, prompt) => {
  const scene = await withStandIn({ metadata }, { oidcRequire: 'groups=chat' });
  const { visitor, page } = await signIn(scene, undefined, '?return_to=/inbox');
  const query = /href="\/auth\/oidc(.*?)">Sign in with another account/.exec(page)[1].replaceAll('&#38;', '&');
  scene.idp.idToken = { groups: ['chat'] };
  expect((await signIn(scene, undefined, query)).location).toBe('/inbox');
  await signIn(scene, visitor);
  await signIn(scene, visitor);
  expect(scene.idp.requests.map((request) => request.prompt)).toEqual([undefined, prompt, prompt, undefined]);
});
