import { expect, test } from 'vitest';
import { browseAs, busyServer, eventually, inBrowser } from './support/suite.js';

/** Ada is at her settings, with notifications allowed but still off. */
async function watching() {
  const scene = await busyServer();
  const ada = await browseAs(scene.server, 'ada', { permissions: ['notifications'] });
  await ada.page.evaluate(() => {
    window.shown = [];
    window.Notification = new Proxy(Notification, {
      construct: (Real, args) => window.shown[window.shown.push(new Real(...args)) - 1],
    });
    Notification.prototype.close = function () {
      this.wasClosed = true;
    };
  });
  await ada.goTo('Settings');
  const turnOn = async () => {
    await ada.page.getByLabel('Desktop notifications').check();
    await eventually(() => ada.page.evaluate(() => localStorage.getItem('trivium:notifications'))).toBe('true');
  };
  const shown = () => ada.page.evaluate(() => window.shown.map(({ title, body }) => [title, body]));
  return { ...scene, ada, turnOn, shown };
}

inBrowser('desktop notifications', () => {
  test('on request, a mention that stays unread becomes one that leads to it', async () => {
    const { tom, ada, turnOn, shown } = await watching();
    await tom.send('lobby', 'too early, @ada');
    await eventually(() => ada.room('lobby').locator('.count').allTextContents()).toEqual(['@1', '1']);
    await turnOn();
    await tom.send('lobby', 'for nobody');
    await tom.send('lobby', 'look, @ada');
    await eventually(shown).toEqual([['tom in lobby', 'look, @ada']]);
    await ada.page.evaluate(() => window.shown[0].dispatchEvent(new Event('click')));
    await ada.message('look,').and(ada.page.locator('[aria-current]')).waitFor();
  });

  test("they follow each room's preference, and a reply is one too", async () => {
    const { server, ada, turnOn, shown } = await watching();
    const [{ admin }, own] = [server, await server.pilcrowAs('ada')];
    await turnOn();
    for (const [name, notify] of Object.entries({ loud: 'all', muted: 'none' })) {
      await admin.must('POST', '/api/channels', { name });
      await own.must('PUT', `/api/channels/${name}/preferences`, { notify });
    }
    await own.must('PUT', '/api/blocks/grace');
    await (await server.pilcrowAs('grace')).send('loud', '@ada, from someone blocked');
    await admin.send('muted', '@ada, muted');
    await admin.send('loud', 'anything');
    await admin.send('lobby', 'an answer', (await own.send('lobby', 'a question')).id);
    await eventually(shown).toEqual([
      ['admin in loud', 'anything'],
      ['admin in lobby', 'an answer'],
    ]);
    await ada.sees('Blocked');
  });

  test('a mention that is taken back at once gives none, and one that is deleted later is closed', async () => {
    const { server, ada, turnOn, shown } = await watching();
    const { admin } = server;
    await turnOn();
    // The moment of grace lasts until the test says so.
    await ada.page.clock.install();
    await ada.page.clock.pauseAt(Date.now() + 60_000);
    const [deleted, edited, corrected] = [
      await admin.send('lobby', '@ada oops'),
      await admin.send('lobby', '@ada too'),
      await admin.send('lobby', '@ada teh'),
    ];
    await admin.must('DELETE', `/api/messages/${deleted.id}`);
    await admin.must('PATCH', `/api/messages/${edited.id}`, { body: 'for nobody' });
    await admin.must('PATCH', `/api/messages/${corrected.id}`, { body: '@ada the' });
    await admin.must('POST', '/api/channels', { name: 'all-told' });
    await ada.room('all-told').waitFor();
    await ada.page.clock.resume();
    await eventually(shown).toEqual([['admin in lobby', '@ada the']]);

    expect(await ada.page.evaluate(() => window.shown[0].wasClosed)).toBeUndefined();
    await admin.must('DELETE', `/api/messages/${corrected.id}`);
    await eventually(() => ada.page.evaluate(() => window.shown[0].wasClosed)).toBe(true);
  });
});
