import { expect, test } from 'vitest';
import { PHONE } from './support/chromium.js';
import { behindProxy, browseAs, busyServer, eventually, inBrowser, sendMany } from './support/suite.js';

inBrowser('keeping one’s place', () => {
  test('Back, Forward and a reload return to the same line', async () => {
    const { server, tom } = await busyServer();
    await sendMany(tom, 'old', 1, 200);
    const ada = await browseAs(server, 'ada');
    await ada.message('old 200.').waitFor();
    await ada.message('old 120.').evaluate((row) => row.scrollIntoView({ block: 'center' }));
    await ada.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const top = async () => Math.round((await ada.message('old 120.').locator('.body').boundingBox()).y);
    const before = await top();

    await ada.goTo('Settings');
    await ada.heading('Settings');
    await ada.page.goBack();
    await eventually(top).toBeCloseTo(before, -0.5);
    await ada.page.reload();
    await eventually(top).toBeCloseTo(before, -0.5);

    const [{ id, channel }] = (await server.admin.must('GET', '/api/search?q="old 3"')).messages;
    await ada.navigate(`/rooms/${channel}/${id}`);
    await eventually(() => ada.shows(ada.message('old 3.'))).toBe(true);
    await ada.page.goBack();
    await eventually(top).toBeCloseTo(before, -0.5);
    await ada.page.goForward();
    await eventually(() => ada.shows(ada.message('old 3.'))).toBe(true);
  });

  test('on a phone, Back closes a panel or the drawer, and closing one leaves nothing to go back to', async () => {
    const { server, tom } = await busyServer();
    await server.admin.must('POST', '/api/channels', { name: 'plans' });
    await tom.send('plans', 'a plan');
    const ada = await browseAs(server, 'ada', PHONE);
    await ada.press('Rooms');
    await ada.enter('plans');
    for (const [open, shown] of [
      [() => ada.press('People'), ada.panel('People')],
      [() => ada.press('Pins'), ada.panel('Pins')],
      [() => ada.act('Open thread', 'a plan'), ada.panel('Thread')],
      [() => ada.press('Rooms'), ada.page.getByRole('navigation')],
    ]) {
      await open();
      await shown.waitFor();
      await ada.page.goBack();
      await shown.waitFor({ state: 'hidden' });
      await ada.heading('plans');
    }
    await ada.press('People');
    await ada.press('Close people');
    await ada.panel('People').waitFor({ state: 'hidden' });
    await ada.page.goBack();
    await ada.heading('lobby');
  });

  test('an unfinished edit outlasts a reload, and a finished one does not', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.say('teh plan');
    await ada.act('Edit', 'teh plan');
    const editor = ada.page.getByLabel('Edit message');
    await editor.fill('the plan, half');
    await ada.page.reload();
    expect(await editor.inputValue()).toBe('the plan, half');
    await editor.press('Enter');
    await ada.message('half').waitFor();
    await ada.page.reload();
    await ada.message('half').waitFor();
    expect(await editor.count()).toBe(0);
  });

  test('an unfinished edit stays in its tab, and ends when another begins', async () => {
    const ada = await browseAs((await busyServer()).server, 'ada');
    for (const text of ['first', 'second']) await ada.say(text);
    await ada.act('Edit', 'first');
    await ada.page.getByLabel('Edit message').fill('abandoned');
    await (await ada.anotherTab()).message('first').waitFor();
    await ada.act('Edit', 'second');
    await ada.page.getByLabel('Edit message').press('Escape');
    await ada.page.reload();
    await eventually(() => ada.texts()).toEqual(['first', 'second']);
  });

  test('what was marked unread stays so through a reload, but not after catching up behind a lagging stream', async () => {
    const { tom, proxy, ada } = await behindProxy();
    const counts = () => ada.room('lobby').locator('.count').allTextContents();
    await sendMany(tom, 'word', 1, 3);
    await ada.message('word 3.').waitFor();
    const told = ada.page.waitForResponse((answer) => answer.request().postData()?.includes('"back":true'));
    await ada.act('Mark unread', 'word 2.');
    await told;
    await ada.page.reload();
    await ada.connected();
    await tom.send('lobby', 'word 4.');
    await eventually(counts).toEqual(['3']);

    proxy.stall();
    await ada.act('Mark unread', 'word 1.');
    await ada.composer.press('Escape');
    proxy.unstall();
    await tom.send('lobby', 'word 5.');
    await ada.message('word 5.').waitFor();
    await eventually(counts).toEqual([]);
  });

  test('Forward returns to a pin, and Back to what was opened from the inbox, which follows edits', async () => {
    const { server, tom } = await busyServer();
    const { admin } = server;
    const pin = `/api/messages/${(await admin.send('lobby', 'pinned')).id}`;
    await admin.must('PUT', `${pin}/pin`);
    await sendMany(tom, '@ada ping', 1, 70);
    const ada = await browseAs(server, 'ada');
    await ada.composer.press('Escape');
    await ada.message('ping 70.').waitFor();
    await ada.press('Pins');
    await ada.panel('Pins').locator('.hit-heading').click();
    await eventually(() => ada.shows(ada.message('pinned'))).toBe(true);
    await ada.page.goBack();
    await eventually(() => ada.shows(ada.message('ping 70.'))).toBe(true);
    await ada.page.goForward();
    await eventually(() => ada.shows(ada.message('pinned'))).toBe(true);

    await ada.goTo('Inbox');
    await ada.press('Show older messages');
    const hit = ada.page.locator('.hit', { hasText: 'ping 20.' });
    await hit.locator('.hit-heading').click();
    await ada.heading('lobby');
    await ada.page.goBack();
    await eventually(() => ada.shows(hit, ada.page.locator('.page'))).toBe(true);

    const newest = () => ada.page.locator('.hit .body').first().textContent();
    const last = `/api/messages/${(await admin.send('lobby', 'no call yet')).id}`;
    await admin.must('PATCH', last, { body: 'now @ada' });
    await eventually(newest).toBe('now @ada');
    await admin.must('PATCH', last, { body: 'now @grace' });
    await eventually(newest).toBe('@ada ping 70.');
  });

  test('an unread count does not run high behind a lagging stream', async () => {
    const { server, proxy, ada } = await behindProxy();
    const { admin } = server;
    await ada.goTo('Settings');
    const counts = () => ada.room('lobby').locator('.count').allTextContents();
    const [first, second] = [await admin.send('lobby', 'one'), await admin.send('lobby', 'two')];
    await eventually(counts).toEqual(['2']);

    let letThrough;
    const held = new Promise((resolve) => (letThrough = resolve));
    proxy.interfere = (request) => request.includes('/read') && held;
    await admin.must('DELETE', `/api/messages/${first.id}`);
    await eventually(() => proxy.requests.some((request) => request.includes('/read'))).toBe(true);
    proxy.stall();
    for (const text of ['three', 'four']) await admin.send('lobby', text, second.id);
    await admin.must('POST', '/api/channels', { name: 'all-told' });
    letThrough();
    await eventually(counts).toEqual(['1']);
    proxy.unstall();
    await ada.room('all-told').waitFor();
    expect(await counts()).toEqual(['3']);
  });
});
