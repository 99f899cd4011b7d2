import { expect, test } from 'vitest';
import { away } from '../push/scene.js';
import { browserOf, eventually, inBrowser } from './support/suite.js';

/** Chromium would subscribe at Google. This gives a page or a worker the next of `devices` instead. */
function replacePushManager(devices) {
  const storage = () => caches.open('test');
  const read = async () => (await (await (await storage()).match('/state'))?.json()) ?? { count: 0 };
  const write = async (state) => (await storage()).put('/state', Response.json(state));
  PushManager.prototype.getSubscription = async () => {
    const { count, key } = await read();
    if (!key) return null;
    const device = devices[count - 1];
    const options = { applicationServerKey: Uint8Array.from(key).buffer };
    return { ...device, options, toJSON: () => device, unsubscribe: () => write({ count }) };
  };
  PushManager.prototype.subscribe = async function ({ applicationServerKey }) {
    const { count, key } = await read();
    const bytes =
      typeof applicationServerKey === 'string'
        ? Array.from(atob(applicationServerKey.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0))
        : [...applicationServerKey];
    if (!key) await write({ count: count + 1, key: bytes });
    return this.getSubscription();
  };
}

inBrowser('push subscriptions', () => {
  test('one that is dead is replaced at the next boot, and one that the browser changes at once', async () => {
    const { server, admin, tom, service } = await away([]);
    await server.addUser('ada');
    const { key } = await admin.must('GET', '/api/push');
    const devices = ['first', 'second', 'third'].map((name) => service.newDevice(name, key));
    const [ada, own] = [
      await browserOf(server, 'ada', { permissions: ['notifications'] }),
      await server.pilcrowAs('ada'),
    ];
    const tryPush = async (device) => (await own.request('POST', '/api/push/test', device)).status;
    await ada.context.addInitScript(replacePushManager, devices);
    await ada.visit('/');
    await ada.goTo('Settings');
    await ada.page.getByLabel('Notify me on this device').check();
    await ada.sees(/even when Trivium is closed/);

    service.answer = ({ device }) => (device === 'first' ? [410] : undefined);
    expect(await tryPush(devices[0])).toBe(200);
    await ada.page.reload();
    await ada.sees(/even when Trivium is closed/);
    expect([await tryPush(devices[0]), await tryPush(devices[1])]).toEqual([404, 200]);

    const stored = ada.page.waitForResponse((response) => response.request().postData()?.includes('"hide_text":true'));
    await ada.page.getByLabel('Hide the text').check();
    await stored;
    const [worker] = ada.context.serviceWorkers();
    await ada.page.goto('/healthz');
    await worker.evaluate(replacePushManager, devices);
    await worker.evaluate(async () => {
      const oldSubscription = await registration.pushManager.getSubscription();
      await new Promise((waitUntil) =>
        dispatchEvent(Object.assign(new Event('pushsubscriptionchange'), { oldSubscription, waitUntil })),
      );
    });
    expect(await tryPush(devices[1])).toBe(404);
    await eventually(() => tom.must('is_online ada')).toBe('number 0');
    await tom.send('lobby', 'secret, @ada');
    expect((await service.pushes.next(({ device }) => device === 'third')).note.body).toBe('New message');
  });
});
