import { globalAgent } from 'node:https';
import { connect } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { contactFor } from '../../adapters/push/contact.js';
import { statusOf } from '../conformance/cast.js';
import { away, hold } from './scene.js';

/** Ada's only device is at this host. Every connection goes to the stand-in, and no name is looked up. */
async function subscribedAt(host, options) {
  const scene = await away(['ada'], options);
  const { ada, service, devices } = scene;
  const port = Number(service.host.split(':')[1]);
  vi.spyOn(globalAgent, 'createConnection').mockImplementation(({ ca }) => connect({ host: '127.0.0.1', port, ca }));
  onTestFinished(() => globalAgent.destroy());
  const device = { ...devices.ada, endpoint: devices.ada.endpoint.replace(service.host, host) };
  await ada.must('DELETE', '/api/push/subscriptions', devices.ada);
  await ada.must('POST', '/api/push/subscriptions', device);
  return { ...scene, device };
}

test.each([
  ['fcm.googleapis.com', false],
  ['jmt17.google.com', false],
  ['web.push.apple.com', false],
  ['updates.push.services.mozilla.com', true],
])('a push to %s has a topic: %s', async (host, hasTopic) => {
  const { tom, service } = await subscribedAt(host);
  await tom.send('lobby', '@ada');
  const { headers } = await service.pushes.next();
  expect([headers.host, 'topic' in headers]).toEqual([host, hasTopic]);
});

test("Windows' 406 is tried again", async () => {
  const { tom, service, settled } = await subscribedAt('wns2-par02p.notify.windows.com');
  const release = hold(service, 'ada');
  await tom.send('lobby', '@ada');
  await service.tries.next();
  release([406, { 'retry-after': '1' }]);
  expect(await settled()).toEqual(['ada: @ada']);
});

test('Apple takes the pushes of a server under .local, and the reason for a refusal is passed on', async () => {
  const { server, ada, service, device } = await subscribedAt('web.push.apple.com', {
    publicUrl: 'https://chat.local',
  });
  const failure = async (...answer) => {
    service.answer = () => answer;
    return (await ada.must('POST', '/api/push/test', device)).failure;
  };
  expect(await failure(201)).toBeUndefined();
  expect(await failure(403, {}, '{"reason":"BadJwtToken"}')).toBe('it answered 403 (BadJwtToken)');
  expect(JSON.stringify(server.logs)).toContain('BadJwtToken');
  expect(await failure(400, { 'x-wns-error-description': 'Bad TTL' })).toBe('it answered 400 (Bad TTL)');
  const plain = { 'content-type': 'text/plain' };
  expect(await failure(400, plain, `not\r\n\x1b${device.endpoint}`)).toBe('it answered 400 (not …)');
  expect((await failure(400, plain, 'long '.repeat(100_000))).length).toBeLessThan(250);
  expect(await failure(502, { 'content-type': 'text/html' }, '<h1>Oh</h1>')).toBe('it answered 502');
});

test('only an address on the public internet is given as the contact', () => {
  expect(contactFor('https://chat.example.org/team')).toBe('https://chat.example.org/team');
  for (const host of ['localhost:8443', 'chat', 'chat.local.', 'chat.internal', 'chat.home.arpa', '10.0.0.2', '[::1]'])
    expect(contactFor(`https://${host}`), host).toMatch(/^mailto:/);
});

test('a browser can learn that its subscription is no longer stored', async () => {
  const { ada, service, devices } = await away(['ada']);
  const confirm = () => statusOf(ada, 'POST', '/api/push/subscriptions', { ...devices.ada, if_stored: true });
  expect(await confirm()).toBe(204);
  service.answer = () => [410];
  await ada.must('POST', '/api/push/test', devices.ada);
  expect(await confirm()).toBe(404);
});
