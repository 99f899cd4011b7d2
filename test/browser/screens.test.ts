import axe from 'axe-core';
import { expect, test } from 'vitest';
import { TestServer } from '../support/server.js';
import { DESKTOP, PHONE } from './support/chromium.js';
import { Proxy } from './support/proxy.js';
import { browseAs, busyServer, inBrowser, newBrowser, sendMany } from './support/suite.js';
import { tour } from './support/tour.js';

/** Runs in the page. */
async function findViolations() {
  const { violations } = await window.axe.run({ preload: false, resultTypes: ['violations'] });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

/** Runs in the page. Only code and tables may scroll sideways. */
function findOverflows() {
  return [
    ...document.querySelectorAll(
      'html, main, .page, dialog, .message-list, .body, .people, .pins, .room-lists, .calling, .sidebar',
    ),
  ]
    .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth + 1)
    .map(({ localName, className }) => `overflow: ${localName}.${className}`);
}

inBrowser('every screen', () => {
  test.for([
    ['desktop', DESKTOP],
    ['phone', PHONE],
  ])(
    'on a %s has no serious axe violation in either theme, and fits its width',
    { timeout: 600_000 },
    async ([, device]) => {
      const server = await TestServer.start();
      const tab = await newBrowser(server, { ...device, reducedMotion: 'reduce' });
      const { page } = tab;
      const faults = [];
      await tour(server, tab, async (screen) => {
        if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
        for (const colorScheme of ['light', 'dark']) {
          await page.emulateMedia({ colorScheme });
          const found = [...(await page.evaluate(findViolations)), ...(await page.evaluate(findOverflows))];
          faults.push(...found.map((fault) => `${screen}, ${colorScheme}: ${fault}`));
        }
      });
      expect(faults).toEqual([]);

      // The check itself has to be able to fail.
      await page.evaluate(() => document.documentElement.style.setProperty('--quiet', '#333'));
      expect(await page.evaluate(findViolations)).toContainEqual(expect.stringMatching(/^color-contrast/));
    },
  );

  test('the first load is at most 120 kB, and does not grow with the history', async () => {
    const { server, tom } = await busyServer();
    const firstLoad = async (last) => {
      const [message] = (await server.admin.must('GET', '/api/channels/lobby/messages?limit=1')).messages;
      await server.admin.must('PUT', '/api/channels/lobby/read', { through: message.id });
      const proxy = await Proxy.before(server);
      const tab = await browseAs(proxy, 'admin');
      await tab.message(last).waitFor();
      await tab.sees('via tomsg');
      return proxy.bytes;
    };
    await sendMany(tom, 'message', 1001, 1100);
    const young = await firstLoad('message 1100.');
    await sendMany(tom, 'message', 1101, 4000);
    const old = await firstLoad('message 4000.');
    expect(Math.max(young, old)).toBeLessThanOrEqual(120_000);
    expect(old - young).toBeLessThan(2000);
  });
});
