import { expect, test } from 'vitest';
import { behindProxy, browserOf, busyServer, eventually, inBrowser, storedTexts } from './support/suite.js';

const STREAM = 'GET /api/events';
const BOOT = 'GET /api/boot';
const SEND = 'POST /api/channels';

inBrowser('the connection', () => {
  test('eight tabs over plain HTTP share one stream, which outlives the first', async () => {
    const { proxy, ada, tom } = await behindProxy();
    expect(await ada.page.evaluate(() => isSecureContext)).toBe(false);
    const tabs = [];
    while (tabs.length < 7) tabs.push(await ada.anotherTab());
    await tom.send('lobby', 'to eight');
    for (const tab of [ada, ...tabs]) await tab.message('to eight').waitFor();
    await eventually(() => proxy.streams.size).toBe(1);

    await ada.page.close();
    const texts = ['to eight'];
    for (const [index, tab] of tabs.entries()) {
      texts.push(`from tab ${index}`);
      await tab.say(texts.at(-1));
      await tom.nextMessage(texts.at(-1));
    }
    for (const tab of tabs) await eventually(() => tab.texts()).toEqual(texts);
    expect(proxy.streams.size).toBe(1);
  });

  test('a tab whose snapshot is older than the shared stream misses nothing, and the others get nothing twice', async () => {
    const { server, ada, tom } = await behindProxy();
    await ada.goTo('Settings');
    await ada.context.route('**/api/boot*', async (route) => {
      const { cookie } = await route.request().allHeaders();
      const snapshot = await server.admin.must('GET', '/api/boot?extended=true&recent=0', undefined, { cookie });
      await tom.send('lobby', 'in between');
      await ada.room('lobby').getByLabel('1 unread').waitFor();
      await route.fulfill({ json: snapshot });
    });
    const late = await ada.anotherTab('/settings');
    await tom.send('lobby', '@ada afterwards');
    for (const tab of [ada, late]) await eventually(() => tab.page.title()).toMatch(/^\(1\)/);
  });

  test('a browser without shared workers has a stream for each tab', async () => {
    const { server, tom } = await busyServer();
    const ada = await browserOf(server, 'ada');
    await ada.context.addInitScript(() => delete window.SharedWorker);
    await ada.visit('/');
    await ada.sees('This is the start of the room');
    await tom.send('lobby', 'hello');
    await ada.message('hello').waitFor();
  });

  test('through a restart behind a proxy that answers 502, nothing typed is lost and the gap is filled', async () => {
    const { server, proxy, ada } = await behindProxy();
    await ada.say('before');
    await ada.message('before').waitFor();
    const asked = proxy.count(STREAM);
    await server.stop();
    await ada.sees('Connection lost');
    for (const text of ['one', 'two']) await ada.say(text);
    await ada.composer.fill('still typing');
    await ada.sees('Waiting to send');
    expect(await ada.texts()).toEqual(['before', 'one', 'two']);
    await eventually(() => proxy.count(STREAM)).toBeGreaterThan(asked + 1);

    proxy.interfere = () => 502;
    await server.start();
    await server.admin.send('lobby', 'in the gap');
    proxy.interfere = () => undefined;
    await ada.connected();
    await ada.message('two').waitFor();
    await eventually(() => ada.texts()).toEqual(['before', 'in the gap', 'one', 'two']);
    expect(await storedTexts(server)).toEqual(['before', 'in the gap', 'one', 'two']);
    expect(await ada.composer.inputValue()).toBe('still typing');
  });

  test('a message whose answer is lost is not doubled, by a retry, a restart or a reload', async () => {
    const { server, proxy, ada } = await behindProxy();
    proxy.interfere = (request) => request.startsWith(SEND) && 'lose-answer';
    await ada.say('once');
    await ada.message('once').waitFor();
    await eventually(() => proxy.count(SEND)).toBeGreaterThan(1);
    expect(await ada.texts()).toEqual(['once']);

    await server.restart();
    await ada.visit('/');
    await ada.say('and then');
    proxy.interfere = () => undefined;
    await ada.message('and then').waitFor();
    await eventually(() => ada.texts()).toEqual(['once', 'and then']);
    expect(await storedTexts(server)).toEqual(['once', 'and then']);
  });

  test("a boot that fails for a while is retried, and a proxy's 503 is not taken for the set-up", async () => {
    const { proxy, ada } = await behindProxy();
    const statuses = [502, 503];
    proxy.interfere = (request) => request.startsWith(BOOT) && (statuses.length > 1 ? statuses.shift() : statuses[0]);
    await ada.page.reload();
    await ada.heading('Waiting for the server');
    await ada.sees('(503)');
    statuses.pop();
    await ada.heading('lobby');
    await ada.connected();
  });

  test('a stream that goes silent is noticed by its missing heartbeat, and replaced', async () => {
    const { proxy, ada, tom } = await behindProxy({ heartbeatInterval: '2s' });
    proxy.stall();
    await tom.send('lobby', 'into the silence');
    await ada.message('into the silence').waitFor();
  });

  test('on 410 it boots again, and on 401 it shows the sign-in', async () => {
    const { server, proxy, ada, tom } = await behindProxy();
    await ada.composer.fill('a draft');
    const boots = proxy.count(BOOT);
    proxy.interfere = (request) => request.startsWith(STREAM) && proxy.count(BOOT) === boots && 410;
    proxy.cutStreams();
    await tom.send('lobby', 'after the purge');
    await ada.message('after the purge').waitFor();
    expect(proxy.count(BOOT)).toBe(boots + 1);
    expect(await ada.composer.inputValue()).toBe('a draft');

    await server.admin.must('PUT', '/api/users/ada/password', { password: 'another' });
    await ada.heading('Sign in to Trivium');
  });

  test('a stream that is refused after every boot is not asked for without a pause', async () => {
    const { proxy, ada } = await behindProxy();
    await ada.page.clock.install();
    await ada.page.clock.pauseAt(Date.now() + 3_600_000);
    const boots = proxy.count(BOOT);
    const streams = proxy.count(STREAM);
    proxy.interfere = (request) => request.startsWith(STREAM) && 410;
    proxy.cutStreams();
    const waitOut = async (ms) => {
      await ada.page.clock.runFor(ms);
      return proxy.count(STREAM) - streams;
    };
    await eventually(() => waitOut(0)).toBeGreaterThanOrEqual(2);
    for (const text of ['one', 'two', 'three']) {
      await ada.say(text);
      await ada.message(text).waitFor();
    }
    expect(proxy.count(BOOT)).toBe(boots + 1);

    proxy.interfere = () => undefined;
    await eventually(() => waitOut(1000)).toBeGreaterThan(2);
    await ada.connected();
  });

  test('a page that comes in the place of the stream is not taken for a connection', async () => {
    const { proxy, ada } = await behindProxy();
    await ada.page.locator('.connection').evaluate((state) => {
      window.states = [];
      const note = () => window.states.push(state.dataset.state);
      new MutationObserver(note).observe(state, { attributeFilter: ['data-state'] });
    });
    const streams = proxy.count(STREAM);
    proxy.interfere = (request) => request.startsWith(STREAM) && proxy.count(STREAM) === streams + 1 && 200;
    proxy.cutStreams();
    await eventually(() => proxy.count(STREAM)).toBe(streams + 2);
    await eventually(() => ada.page.evaluate(() => window.states)).toEqual(['reconnecting', 'live']);
  });
});
