import { expect, test } from 'vitest';
import { DESKTOP, PHONE } from './support/chromium.js';
import { company } from './support/company.js';
import { browseAs, eventually, inBrowser } from './support/suite.js';

const namesIn = (tab, list) => () =>
  tab.page.getByRole('list', { name: list, exact: true }).locator('bdi').allTextContents();

/** Whether a press on its middle would land on it. */
const isInView = (locator) => () =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

async function jump(tab, words) {
  await tab.keyboard.press('Control+k');
  await tab.keyboard.type(words);
  await tab.keyboard.press('Enter');
}

inBrowser('the sidebar, with 60 rooms and 300 people', () => {
  test.for([
    ['desktop', DESKTOP],
    ['phone', PHONE],
  ])('on a %s, a direct message and a mention are in view at once, wherever the open room is', async ([, device]) => {
    const { server, grace, tom } = await company();
    const ada = await browseAs(server, 'ada', device);
    await jump(ada, 'room-55');
    await ada.heading('room-55');
    await tom.send('room-30', 'look, @ada');
    await grace.send((await grace.must('POST', '/api/direct', { user: 'ada' })).id, 'hello');
    await eventually(() => ada.page.title()).toBe('(2) room-55 · Trivium');
    if (device === PHONE) {
      await ada.page.getByRole('img', { name: '2 for you' }).waitFor();
      await ada.press('Rooms');
    }
    expect(await namesIn(ada, 'For you')()).toEqual(['grace', 'room-30']);
    for (const name of ['grace', 'room-30', 'room-55']) await eventually(isInView(ada.room(name))).toBe(true);

    await ada.enter('grace');
    await eventually(() => ada.page.title()).toBe('(1) grace · Trivium');
    await jump(ada, '');
    await ada.heading('room-30');
    await eventually(() => ada.page.title()).toBe('• room-30 · Trivium');
  });

  test('a direct message comes back to the top of many mentions, and those out of view are hinted at', async () => {
    const { server, grace, tom } = await company();
    const { id } = await grace.must('POST', '/api/direct', { user: 'ada' });
    await grace.send(id, 'hello');
    const ada = await browseAs(server, 'ada');
    for (let n = 10; n < 24; n++) await tom.send(`room-${n}`, '@ada look');
    await eventually(isInView(ada.room('room-23'))).toBe(true);
    await ada.sees('Unread below', ada.page.locator('.calling'));
    await grace.send(id, 'hello again, @ada');
    await eventually(isInView(ada.room('grace'))).toBe(true);
    expect(await ada.room('grace').locator('.count').allTextContents()).toEqual(['2']);
  });

  test('a whole name comes before a longer one that ranks higher', async () => {
    const { server, own } = await company();
    await own.must('POST', '/api/direct', { users: ['grace', 'tom'] });
    await server.admin.must('POST', '/api/channels', { name: 'room-1', optional: true });
    await server.addUser('tomas');
    await (await server.pilcrowAs('tomas')).send('lobby', 'I spoke last');
    const ada = await browseAs(server, 'ada');
    await ada.message('I spoke last').waitFor();
    const first = () => ada.page.getByRole('option').first().locator('bdi').first().textContent();
    for (const words of ['@tom', '#room-1']) {
      await ada.composer.fill(words);
      await eventually(first).toBe(words.slice(1));
    }
    await ada.composer.fill('');
    await ada.keyboard.press('Control+k');
    for (const words of ['@grace', '#room-1']) {
      await ada.dialog.getByRole('combobox').fill(words);
      await eventually(first).toBe(words.slice(1));
    }
  });

  test('it hints at unread rooms beyond its edges, but not at muted ones, and follows other devices', async () => {
    const { server, own } = await company();
    const ada = await browseAs(server, 'ada');
    const hints = () =>
      ada.page
        .locator('.beyond')
        .allInnerTexts()
        .then((texts) => texts.map((text) => text.trim()));
    await eventually(hints).toEqual(['Unread below']);
    await ada.press('Unread below');
    await eventually(hints).toEqual(['Unread above', 'Unread below']);

    for (let n = 0; n < 60; n++)
      await own.must('PUT', `/api/channels/room-${String(n).padStart(2, '0')}/preferences`, {
        notify: 'none',
        starred: n === 42,
      });
    await eventually(hints).toEqual([]);
    await eventually(() => ada.page.title()).toBe('lobby · Trivium');
    expect(await namesIn(ada, 'Starred')()).toEqual(['room-42']);
    const colourOf = (name) => ada.room(name).evaluate((link) => getComputedStyle(link).color);
    await own.must('PUT', '/api/channels/room-01/preferences', { notify: 'mentions' });
    await ada.room('room-01').getByLabel('1 unread').waitFor();
    expect(await colourOf('room-02')).not.toBe(await colourOf('room-01'));
  });

  test('Ctrl K ranks as it does, and takes #room and @name', async () => {
    const { server, grace, own } = await company();
    await grace.must('POST', '/api/channels', { name: 'graceful', optional: true });
    await own.must('PUT', '/api/channels/room-50/preferences', { starred: true });
    await grace.send('room-40', '@ada?');
    await grace.send((await grace.must('POST', '/api/direct', { user: 'ada' })).id, 'hello');
    const ada = await browseAs(server, 'ada');
    await ada.keyboard.press('Control+k');
    const offers = () => ada.dialog.getByRole('option').locator('bdi').allTextContents();
    await eventually(async () => (await offers()).slice(0, 4)).toEqual(['grace', 'room-40', 'room-50', 'room-00']);
    for (const [words, expected] of [
      ['grace', ['grace', 'graceful']],
      ['#grace', ['graceful']],
      ['@grace', ['grace']],
      ['@eague294', ['colleague294']],
    ]) {
      await ada.dialog.getByRole('combobox').fill(words);
      await eventually(offers).toEqual(expected);
    }
  });

  test.for([
    ['at 200% zoom', { viewport: { width: 640, height: 330 } }],
    ['on a phone held sideways', { ...PHONE, viewport: { width: 720, height: 320 } }],
  ])('%s, most of the drawer is its list', async ([, device]) => {
    const ada = await browseAs((await company()).server, 'ada', device);
    await ada.press('Rooms');
    expect((await ada.page.locator('.room-lists').boundingBox()).height).toBeGreaterThan(250);
    await ada.goTo('Settings');
    await ada.heading('Settings');
  });
});
