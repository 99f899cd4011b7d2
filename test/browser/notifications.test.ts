import { expect, test } from 'vitest';
import { browseAs, browserOf, busyServer, eventually, inBrowser } from './support/suite.js';

/** Ada is at her settings, with notifications allowed but still off. */
async function watching() {
  const scene = await busyServer({ push: 'off' });
  const ada = await browseAs(scene.server, 'ada', { permissions: ['notifications'] });
  await ada.goTo('Settings');
  const turnOn = async () => {
    await ada.page.getByLabel('Notify me on this device').check();
    await eventually(() => ada.page.evaluate(() => localStorage.getItem('trivium:notifications'))).toBe('true');
  };
  const worker = ada.context.serviceWorkers()[0] ?? (await ada.context.waitForEvent('serviceworker'));
  await worker.evaluate(() => {
    const show = registration.showNotification.bind(registration);
    self.shown = [];
    registration.showNotification = (title, options) =>
      show(title, options).then(() => shown.push([title, options.body]));
  });
  const shown = () => worker.evaluate(() => self.shown);
  const onShow = () => worker.evaluate(async () => (await registration.getNotifications()).map(({ body }) => body));
  return { ...scene, ada, worker, turnOn, shown, onShow };
}

inBrowser('desktop notifications', () => {
  test('on request, a mention that stays unread becomes one that leads to it', async () => {
    const { tom, ada, worker, turnOn, shown } = await watching();
    await tom.send('lobby', 'too early, @ada');
    await eventually(() => ada.room('lobby').locator('.count').allTextContents()).toEqual(['@1', '1']);
    await turnOn();
    await tom.send('lobby', 'for nobody');
    await tom.send('lobby', 'look, @ada');
    await eventually(shown).toEqual([['tom in lobby', 'look, @ada']]);
    await worker.evaluate(async () => {
      const [notification] = await registration.getNotifications();
      // Only a real click may wait, or take the focus.
      const click = Object.assign(new NotificationEvent('notificationclick', { notification }), {
        waitUntil: (work) => work.catch(() => undefined),
      });
      dispatchEvent(click);
    });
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
    const { server, ada, turnOn, shown, onShow } = await watching();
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

    expect(await onShow()).toEqual(['@ada the']);
    await admin.must('DELETE', `/api/messages/${corrected.id}`);
    await eventually(onShow).toEqual([]);
  });

  test("a room has one, and a push adds none to the tab's own, even once that is dismissed", async () => {
    const { server, ada, worker, turnOn, shown, onShow } = await watching();
    await turnOn();
    await ada.anotherTab('/settings');
    await server.admin.send('lobby', '@ada one');
    const { id, channel } = await server.admin.send('lobby', '@ada two');
    await eventually(onShow).toEqual(['@ada two']);
    await worker.evaluate(async () => (await registration.getNotifications())[0].close());

    const devtools = await ada.context.newCDPSession(ada.page);
    const registered = new Promise((resolve) => devtools.on('ServiceWorker.workerRegistrationUpdated', resolve));
    await devtools.send('ServiceWorker.enable');
    const [{ registrationId }] = (await registered).registrations;
    for (const note of [
      { id, channel, body: 'again' },
      { id, channel: 'other', body: 'elsewhere' },
    ]) {
      const data = JSON.stringify({ title: 'push', ...note });
      await devtools.send('ServiceWorker.deliverPushMessage', { origin: server.url, registrationId, data });
    }
    await eventually(async () => (await shown()).map(([, body]) => body)).toEqual([
      '@ada one',
      '@ada two',
      'elsewhere',
    ]);
  });

  test('the text can be hidden, and a pause holds until it is ended', async () => {
    const { server, ada, turnOn, shown } = await watching();
    await turnOn();
    await ada.sees('This server has Web Push turned off');
    await ada.page.getByLabel('Hide the text').check();
    await ada.press('1 hour');
    await ada.sees('Paused on all your devices until');
    await ada.page.clock.install();
    await server.admin.send((await server.admin.must('POST', '/api/direct', { user: 'ada' })).id, 'paused');
    await ada.room('admin').first().waitFor();
    await ada.page.clock.runFor(2000);
    await ada.press('Resume now');
    await ada.sees('Pause them on all');
    await server.admin.send('lobby', '@ada secret');
    await eventually(shown).toEqual([['admin in lobby', 'New message']]);
  });

  test('a browser that never answers about them keeps nobody from signing out', async () => {
    const { ada, turnOn } = await watching();
    await turnOn();
    await ada.page.evaluate(() => {
      const never = () => new Promise(() => undefined);
      ServiceWorkerRegistration.prototype.getNotifications = PushManager.prototype.getSubscription = never;
    });
    await ada.press('Sign out');
    await ada.heading('Sign in to Trivium');
    expect(await ada.page.evaluate(() => localStorage.getItem('trivium:notifications'))).toBe('false');
  });

  test('they are offered once, when something first calls on a person', async () => {
    const { server, tom } = await busyServer({ push: 'off' });
    const ada = await browseAs(server, 'ada');
    const offer = ada.page.getByRole('complementary', { name: 'Notifications' });
    await tom.send('lobby', 'for nobody');
    await ada.message('for nobody').waitFor();
    expect(await offer.count()).toBe(0);
    await tom.send('lobby', 'for @ada');
    await offer.waitFor();
    await ada.context.grantPermissions(['notifications']);
    await ada.press('Notify me');
    await offer.waitFor({ state: 'detached' });
    await ada.goTo('Settings');
    await eventually(() => ada.page.getByLabel('Notify me on this device').isChecked()).toBe(true);
  });

  test('on iOS, the settings explain the Home Screen', async () => {
    const ada = await browserOf((await busyServer()).server, 'ada');
    await ada.page.addInitScript(() => {
      delete window.Notification;
      navigator.standalone = false;
    });
    await (await ada.visit('/settings')).sees('Add to Home Screen');
  });
});
