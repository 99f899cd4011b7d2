import { expect, test } from 'vitest';
import { browserOf, busyServer, eventually, inBrowser } from './support/suite.js';

inBrowser('as an app', () => {
  test.each(['', '/chat'])(
    'under "%s", it can be installed, has a badge, and opens with no server and says so',
    async (path) => {
      const { server } = await busyServer();
      const httpPort = server.http.port;
      await server.restart({ httpPort, publicUrl: server.url + path });
      const ada = await browserOf(server, 'ada');
      await ada.page.addInitScript(() => (navigator.setAppBadge = async (count) => (window.badge = count)));
      await ada.visit(`${path}/settings`);
      await ada.page.waitForFunction(() => navigator.serviceWorker.controller);
      const devtools = await ada.context.newCDPSession(ada.page);
      const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
      expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== 'in-incognito')).toEqual([]);
      const { manifest, errors } = await devtools.send('Page.getAppManifest');
      expect({ errors, scope: manifest.scope }).toEqual({ errors: [], scope: `${server.url}${path}/` });
      for (const { url } of manifest.icons) expect((await fetch(url)).headers.get('content-type')).toMatch(/^image\//);
      await server.admin.send('lobby', '@ada');
      await eventually(() => ada.page.evaluate(() => window.badge)).toBe(1);

      await server.stop();
      await ada.page.goto(`${path}/inbox`);
      await ada.heading('No connection');
      await server.start();
      await ada.heading('Inbox');
    },
  );

  test('a tab that reconnects with nobody at it does not count as active', async () => {
    const { server } = await busyServer();
    const ada = await (await browserOf(server, 'ada')).visit('/');
    expect(server.core.sessions.statusOf('ada').active).toBe(true);
    await ada.page.clock.setFixedTime(Date.now() + 600_000);
    await server.restart({ httpPort: server.http.port });
    await eventually(() => server.core.sessions.statusOf('ada')).toMatchObject({ sessions: 1, active: false });
  });

  test('a page that has outlived its server loads the new code, and keeps its draft', async () => {
    const { server } = await busyServer();
    const ada = await (await browserOf(server, 'ada')).visit('/');
    await ada.composer.fill('half a thought');
    const script = ada.page.locator('script[type=module]');
    const served = await script.getAttribute('src');
    await script.evaluate((element) => element.setAttribute('src', '/assets/index-older.js'));
    await server.restart({ httpPort: server.http.port });
    await eventually(() => script.getAttribute('src')).toBe(served);
    await eventually(() => ada.composer.inputValue()).toBe('half a thought');
  });
});
