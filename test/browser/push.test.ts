import { expect, test } from 'vitest';
import { makeChannel } from '../conformance/cast.js';
import { away } from '../push/scene.js';
import { isAvailable } from '../support/programs.js';
import { executablePath, firefox } from './support/firefox.js';
import { eventually } from './support/suite.js';

test.runIf(isAvailable('Firefox', executablePath))(
  'Firefox subscribes, and with the page closed shows a mention from tomsg, one for each room',
  { timeout: 300_000 },
  async () => {
    // Heartbeats would end a stream that Firefox left open, and so hide it.
    const { server, admin, tom, muted, service } = await away(['active', 'muted', 'removed'], {
      heartbeatInterval: '10m',
    });
    await server.addUser('ada');
    await makeChannel(admin, 'plans', 'private', 'ada', 'tom', 'active', 'muted', 'removed', 'witness');
    await muted.must('PUT', '/api/channels/plans/preferences', { notify: 'none' });
    await admin.must('DELETE', '/api/channels/plans/people/removed');
    await server.tomsgAs('active');
    const preferences = {
      'dom.push.serverURL': await service.serveFirefox(),
      'dom.push.testing.allowInsecureServerURL': true,
      'dom.push.connection.enabled': true,
      'permissions.default.desktop-notification': 1,
      'alerts.useSystemBackend': false,
    };
    const { faults, newTab, ...first } = await firefox({ preferences });
    await first.page.goto(`${server.url}/settings`);
    await first.signIn('ada');
    await service.greeted;
    await first.click('label', 'Notify me on this device');
    await first.find('small', 'even when Trivium is closed');

    // A document of the same origin that runs none of the client can ask what is on show.
    const { page, find, click } = await newTab();
    await page.goto(`${server.url}/healthz`);
    expect(await tom.must('is_online ada')).toBe('number 1');
    await first.page.close();
    await eventually(() => tom.must('is_online ada')).toBe('number 0');
    const shown = () =>
      page.evaluate(async () => {
        const all = await (await navigator.serviceWorker.ready).getNotifications();
        return all.map(({ title, body }) => `${title}: ${body}`).sort();
      });
    const text = 'look, @ada @active @muted @removed @room';
    await tom.send('plans', text);
    await eventually(shown).toEqual([`tom in plans: ${text}`]);
    await tom.send('plans', 'and again, @ada');
    await tom.send('lobby', 'elsewhere, @ada');
    await eventually(shown).toEqual(['tom in lobby: elsewhere, @ada', 'tom in plans: and again, @ada']);
    expect(new Set(service.tries.all.map(({ device }) => device))).toEqual(new Set(['firefox', 'witness']));

    await page.goto(`${server.url}/settings`);
    await find('small', 'even when Trivium is closed');
    await click('button', 'Send a test');
    await eventually(shown).toContain('Trivium: Notifications reach this device.');
    await click('nav a', 'lobby');
    // Each one takes the focus from the page, and goes by itself after 20 seconds: so the oldest must still be there.
    await eventually(() => page.bringToFront().then(shown)).toEqual([
      'Trivium: Notifications reach this device.',
      'tom in plans: and again, @ada',
    ]);

    await page.goto(`${server.url}/settings`);
    await click('button', 'Sign out');
    await find('h1', 'Sign in');
    expect(await shown()).toEqual([]);
    expect(
      await page.evaluate(async () => (await navigator.serviceWorker.ready).pushManager.getSubscription()),
    ).toBeNull();
    expect(faults).toEqual([]);
  },
);
