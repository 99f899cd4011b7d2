import { expect, onTestFinished, test } from 'vitest';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { selfSigned } from '../support/certificates.js';
import { serve } from '../support/command.js';
import { outboundProxy } from '../support/outbound-proxy.js';
import { PushService } from '../support/push-service.js';
import { signIn, withStandIn } from './stand-in.js';

test('a provider and a push service under a private authority are reached directly, or through a proxy', async () => {
  const certificate = selfSigned({ subject: 'private' });
  const quirks = { certificate, accessToken: { roles: ['chat'] } };
  const [{ idp, server: untrusting }, proxy] = [await withStandIn(quirks), await outboundProxy()];
  expect((await signIn({ idp, server: untrusting })).page).toMatch(/does not trust the provider.*certificate/);
  expect(untrusting.logs.at(-1).hint).toContain('NODE_EXTRA_CA_CERTS');
  await untrusting.restart({ oidcProxy: proxy.url });
  expect((await signIn({ idp, server: untrusting })).page).toMatch(/does not trust the provider.*certificate/);
  expect(JSON.stringify(untrusting.logs)).not.toContain('hunter2');
  await untrusting.stop();

  const service = await PushService.start(certificate);
  onTestFinished(() => service.close());
  const flags = [
    ...['--data', untrusting.options.data, '--push-hosts', service.host, '--oidc-issuer', idp.issuer],
    ...['--oidc-client-id', idp.client.id, '--oidc-client-secret', idp.client.secret, '--oidc-require', 'roles=chat'],
  ];
  for (const [more, targets] of [
    [[], []],
    [
      ['--oidc-proxy', proxy.url, '--push-proxy', proxy.url],
      [new URL(idp.url).host, service.host],
    ],
  ]) {
    proxy.tunnels.length = 0;
    const server = await serve([...flags, ...more], { env: { ...service.env, HTTPS_PROXY: proxy.url } });
    onTestFinished(() => server.stop());
    const { visitor, status, page } = await signIn({ idp, server });
    expect(status, page + server.output.stderr).toBe(303);
    const { client } = visitor;
    expect(await client.must('POST', '/api/push/test', await service.subscribe(client, 'ivy'))).toEqual({});
    expect([...new Set(proxy.tunnels)]).toEqual(targets);
    await server.stop();
  }
});

test.each(['oidcProxy', 'pushProxy'])('a bad %s is refused without showing its password', (name) => {
  expect(() => parseSettings({ [name]: 'chat:hunter2@proxy.test' })).toThrow(/proxy.example.org:3128$/);
});
