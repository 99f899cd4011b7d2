import { expect, test } from 'vitest';
import { TestServer } from '../support/server.js';
import { Proxy } from './support/proxy.js';
import { browseAs, browserOf, busyServer, eventually, inBrowser, sendMany } from './support/suite.js';

const DAY = 86_400_000_000;

const scrollTo = (tab, top) => tab.timeline.evaluate((list, top) => list.scrollTo({ top }), top);
const numbersIn = async (tab) => (await tab.texts()).map((text) => Number(/\d+/.exec(text)));

/** A lobby with this many messages from tom, which ada has read. */
async function readHistory(count) {
  const { server, tom } = await busyServer();
  await sendMany(tom, 'old', 1, count);
  const [last] = (await server.admin.must('GET', '/api/channels/lobby/messages?limit=1')).messages;
  await (await server.pilcrowAs('ada')).must('PUT', '/api/channels/lobby/read', { through: last.id });
  return { server, tom };
}

inBrowser('the timeline', () => {
  test('groups messages by author and day', async () => {
    const server = await TestServer.setUp();
    await server.addUser('tom');
    const tom = await server.tomsgAs('tom');
    const now = new Date();
    server.clock.advance((now.setUTCHours(36, 0, 0) - Date.now()) * 1000);
    await sendMany(tom, 'first day', 1, 2);
    await server.admin.send('lobby', 'between');
    await tom.send('lobby', 'again');
    server.clock.advance(DAY);
    await tom.send('lobby', 'second day');

    const tab = await browserOf(server, 'tom');
    await tab.page.clock.setFixedTime(server.clock.now() / 1000);
    await tab.visit('/');
    const outline = () => tab.timeline.locator('.divider:not(.news), .author, .body').allTextContents();
    await eventually(outline).toEqual([
      'Yesterday',
      'tom',
      'first day 1.',
      'first day 2.',
      'admin',
      'between',
      'tom',
      'again',
      'Today',
      'tom',
      'second day',
    ]);
  });

  test('opens at the "new messages" line, and counts as read only what was on screen', async () => {
    const { server, tom } = await readHistory(80);
    await sendMany(tom, 'new', 1, 70);
    const ada = await browseAs(server, 'ada');
    const line = ada.timeline.getByRole('separator', { name: 'New messages' });
    await eventually(() => ada.shows(line)).toBe(true);
    expect(await line.locator('+ * .body').textContent()).toBe('new 1.');
    const elsewhere = await server.pilcrowAs('ada');
    const unread = async () => (await elsewhere.must('GET', '/api/channels/lobby/read')).unread;
    await eventually(unread).toBeLessThan(70);
    expect(await unread()).toBeGreaterThan(30);

    await ada.page.getByRole('button', { name: /Jump to latest/ }).click();
    await eventually(() => ada.shows(ada.message('new 70.'))).toBe(true);
    await eventually(unread).toBe(0);
  });

  test('keeps the row being read in place while 50 load above and 20 arrive below; at the end it follows', async () => {
    const { server, tom } = await readHistory(200);
    const proxy = await Proxy.before(server);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    proxy.interfere = (request) => request.includes('before=') && held;
    const ada = await browseAs(proxy, 'ada');
    await eventually(() => ada.shows(ada.message('old 200.'))).toBe(true);

    await scrollTo(ada, 0);
    await eventually(() => proxy.requests.some((request) => request.includes('before='))).toBe(true);
    const place = async () => (await ada.message('old 151.').locator('.body').boundingBox()).y;
    const before = await place();
    await sendMany(tom, 'live', 1, 10);
    await ada.message('live 10.').waitFor();
    release();
    await sendMany(tom, 'live', 11, 20);
    await eventually(async () => (await ada.texts()).length).toBe(120);
    expect(Math.abs((await place()) - before)).toBeLessThanOrEqual(1);
    await ada.sees('20 new');

    await scrollTo(ada, 1e6);
    await ada.page.getByText('Jump to latest').waitFor({ state: 'detached' });
    await sendMany(tom, 'live', 21, 60);
    await eventually(() => ada.shows(ada.message('live 60.'))).toBe(true);
    await ada.composer.fill('a\ntall\ndraft\nleaves\nless\nroom');
    await eventually(() => ada.shows(ada.message('live 60.'))).toBe(true);
  });

  test('pages through a long history and back, with no gap and a bounded number of rows', async () => {
    const { server, tom } = await readHistory(600);
    const ada = await browseAs(server, 'ada');
    const pageUntil = async (top, isThere) => {
      for (let numbers = []; !isThere(numbers);) {
        await scrollTo(ada, top);
        await eventually(() => numbersIn(ada)).not.toEqual(numbers);
        numbers = await numbersIn(ada);
        expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));
        expect(numbers.length).toBeLessThanOrEqual(300);
      }
    };
    await pageUntil(0, (numbers) => numbers[0] === 1);
    await ada.sees('This is the start of the room');
    await tom.send('lobby', 'old 601.');
    await pageUntil(1e6, (numbers) => numbers.at(-1) === 601);
  });

  test('a quote jumps to a parent far above, and sending comes back to the end', async () => {
    const { server, tom } = await busyServer();
    const parent = await tom.send('lobby', 'the question');
    await sendMany(tom, 'filler', 1, 400);
    const ada = await browseAs(server, 'ada');
    await ada.message('filler 400.').waitFor();
    await ada.composer.press('Escape');
    await tom.send('lobby', 'a late answer', parent);
    await ada
      .message('a late answer')
      .getByRole('link', { name: /the question/ })
      .click();
    await eventually(() => ada.shows(ada.message('the question'))).toBe(true);
    await ada.say('I see');
    await eventually(() => ada.shows(ada.message('I see'))).toBe(true);
    expect((await ada.texts()).slice(-3)).toEqual(['filler 400.', 'a late answer', 'I see']);
  });

  test('replying at the top of a long thread goes to its end, with no gap', async () => {
    const { server, tom } = await busyServer();
    const root = await server.admin.send('lobby', 'reply 0.');
    const { id } = await tom.nextMessage('reply 0.');
    const texts = Array.from({ length: 212 }, (_, index) => `reply ${index}.`);
    await Promise.all(texts.slice(1, -1).map((text) => tom.send('lobby', text, id)));
    const ada = await (await browserOf(server, 'ada')).visit(`/rooms/${root.channel}?thread=${root.id}`);
    const thread = ada.panel('Thread');
    await ada.message('reply 100.', thread).waitFor();
    await thread.getByRole('textbox').fill(texts.at(-1));
    await ada.press('Send', thread);
    await eventually(() => ada.texts(thread)).toEqual(texts);
    await eventually(() => ada.shows(ada.message(texts.at(-1), thread), thread.getByRole('log'))).toBe(true);
  });

  test('a page that fails to load says so, and can be asked for again', async () => {
    const { server } = await readHistory(3);
    const proxy = await Proxy.before(server);
    proxy.interfere = (request) => request.includes('/messages') && 502;
    const ada = await browseAs(proxy, 'ada');
    await ada.sees('The server cannot be reached (502)');
    proxy.interfere = () => undefined;
    await ada.press('Try again');
    await eventually(() => numbersIn(ada)).toEqual([1, 2, 3]);
  });
});
