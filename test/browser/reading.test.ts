import { expect, test } from 'vitest';
import { backOnline, countsOf } from './support/outbox.js';
import { behindProxy, browseAs, browserOf, busyServer, eventually, inBrowser, sendMany } from './support/suite.js';

const newInInbox = (tab) => tab.page.locator('.hit[data-new=true] .body').allTextContents();

inBrowser('what counts as read', () => {
  test('a reply that is on screen in a thread, on every device, and nothing before it', async () => {
    const { server, tom } = await busyServer();
    const root = await server.admin.send('lobby', 'the root');
    await sendMany(tom, 'filler', 1, 60);
    await server.admin.send('lobby', '@ada a reply', root.id);
    const laptop = await (await browserOf(server, 'ada')).visit('/inbox');
    await eventually(() => newInInbox(laptop)).toEqual(['@ada a reply']);
    const phone = await browserOf(server, 'ada', { viewport: { width: 390, height: 720 } });
    await phone.visit(`/rooms/${root.channel}?thread=${root.id}`);
    await eventually(() => countsOf(laptop)).toEqual(['60']);
    expect(await newInInbox(laptop)).toEqual([]);
    await server.admin.send('lobby', '@ada another', root.id);
    await phone.sees('another', phone.panel('Thread'));
    await laptop.sees('another');
    await eventually(() => newInInbox(laptop)).toEqual([]);
    await eventually(() => countsOf(laptop)).toEqual(['60']);
  });

  test('a mention that was never on screen stays new, on every device, until it is opened or dismissed', async () => {
    const { server, tom } = await busyServer();
    for (const word of ['first', 'second']) {
      await tom.send('lobby', `@ada ${word}`);
      await sendMany(tom, word, 1, 60);
    }
    await tom.send('lobby', '@ada third');
    const [desk, laptop] = await Promise.all([1, 2].map(async () => (await browserOf(server, 'ada')).visit('/inbox')));
    const open = (text) => desk.page.locator('.hit', { hasText: text }).locator('.hit-heading').click();
    await open('third');
    await desk.sees('2 earlier messages call on you');
    await eventually(() => newInInbox(laptop)).toEqual(['@ada second', '@ada first']);
    await desk.page.goBack();
    await open('first');
    await eventually(() => newInInbox(laptop)).toEqual(['@ada second']);
    await eventually(() => countsOf(laptop)).toEqual(['@1']);
    await laptop.press('Mark those below as read');
    await eventually(() => countsOf(desk)).toEqual([]);
  });

  test('being marked unread ends on every device when the marker moves on, also after Back', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'first');
    const [desk, laptop] = await Promise.all([browseAs(server, 'ada'), browseAs(server, 'ada')]);
    for (const goesAway of [false, true]) {
      await desk.act('Mark unread', 'first');
      await laptop.sees('You marked this room unread');
      if (goesAway) await laptop.goTo('Settings');
      await desk.press('Mark as read');
      await eventually(() => countsOf(desk)).toEqual([]);
      await desk.goTo('Settings');
      if (goesAway) await laptop.page.goBack();
      await tom.send('lobby', `later ${goesAway}`);
      await laptop.message(`later ${goesAway}`).waitFor();
      for (const tab of [laptop, desk]) await eventually(() => countsOf(tab)).toEqual([]);
      await desk.enter('lobby');
    }
  });

  test('writing in a thread ends being marked unread', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'first');
    const [desk, own] = [await browseAs(server, 'ada'), await server.pilcrowAs('ada')];
    const isMarked = async () => (await own.must('GET', '/api/channels/lobby/read')).marked_unread;
    await desk.act('Open thread', 'first');
    await desk.act('Mark unread', 'first');
    await eventually(isMarked).toBe(true);
    await desk.say('a reply', desk.page.getByRole('textbox', { name: 'Reply in thread' }));
    await eventually(isMarked).toBeUndefined();
  });

  test('the plain address leaves a room marked unread, on a new device too, and choosing the room reads it', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'remember this');
    const desk = await browseAs(server, 'ada');
    await desk.act('Mark unread', 'remember this');
    const own = await server.pilcrowAs('ada');
    await eventually(() => own.must('GET', '/api/channels/lobby/read')).toMatchObject({ marked_unread: true });
    await desk.page.close();
    for (const tab of [await desk.anotherTab('/'), await browseAs(server, 'ada')])
      await tab.message('remember this').waitFor();
    const laptop = await browseAs(server, 'ada');
    await tom.send('lobby', 'and this');
    await laptop.message('and this').waitFor();
    expect(await countsOf(laptop)).toEqual(['2']);
    await laptop.enter('lobby');
    await eventually(() => own.must('GET', '/api/channels/lobby/read')).toMatchObject({ unread: 0 });
  });

  test('the inbox leads to an unread direct message, and muting says what is still counted', async () => {
    const { server, ada } = await behindProxy();
    await ada.press('Room settings');
    await ada.page.getByLabel(/^Mute.*Mentions and replies are still counted/).check();
    await ada.press('Close');
    await ada.goTo('Inbox');
    await ada.sees('Nothing calls on you');
    await server.admin.send((await server.admin.must('POST', '/api/direct', { user: 'ada' })).id, 'lunch?');
    await ada.sees('No mentions or replies');
    await server.admin.send('lobby', '@ada though muted');
    await eventually(() => countsOf(ada)).toEqual(['@1']);
    await ada.panel('Unread conversations').getByRole('link', { name: 'admin' }).click();
    await ada.message('lunch?').waitFor();
  });

  test('the inbox loads by itself after being opened offline, the first time or later', async () => {
    const { proxy, ada, tom } = await behindProxy();
    await tom.send('lobby', '@ada hello');
    for (const failure of ['could not be loaded', 'cannot be reached']) {
      await ada.enter('lobby');
      proxy.interfere = () => 502;
      proxy.cutStreams();
      await ada.goTo('Inbox');
      await ada.sees(failure);
      await backOnline(proxy, ada);
      await ada.page.locator('.hit', { hasText: 'hello' }).waitFor();
    }
  });
});
