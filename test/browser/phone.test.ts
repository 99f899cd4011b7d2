import { expect, test } from 'vitest';
import { PHONE } from './support/chromium.js';
import { browseAs, browserOf, busyServer, inBrowser, sendMany } from './support/suite.js';

const NARROW = { ...PHONE, viewport: { width: 390, height: 720 } };

inBrowser('on a phone', () => {
  test('the toolbar of a first or tall message is in reach, and Back closes a dialog first', async () => {
    const { server } = await busyServer();
    const root = await server.admin.send('lobby', 'first');
    await server.admin.send('lobby', 'tall\n'.repeat(29), root.id);
    const ada = await browseAs(server, 'ada', NARROW);
    const { page } = ada;
    const toolbar = page.getByRole('group', { name: 'Message actions' });
    await ada.message('tall').waitFor();
    await page.touchscreen.tap(200, 450);
    expect(await ada.shows(toolbar)).toBe(true);
    const sides = await page
      .locator('.actions button, .header button, .composer button')
      .evaluateAll((all) => all.flatMap(({ offsetWidth, offsetHeight }) => [offsetWidth, offsetHeight]));
    expect(Math.min(...sides)).toBeGreaterThanOrEqual(44);

    await ada.press('Open thread');
    const thread = page.getByRole('log', { name: 'Messages in the thread' });
    await ada.message('first', thread).waitFor();
    await thread.evaluate((list) => list.scrollTo(0, 0));
    await ada.message('first', thread).locator('.body').tap();
    expect(await ada.shows(ada.message('first', thread).locator(toolbar), thread)).toBe(true);

    await ada.press('React', ada.message('first', thread));
    await ada.dialog.waitFor();
    await page.goBack();
    await ada.dialog.waitFor({ state: 'detached' });
    expect(page.url()).toContain('thread=');
    // A dialog that was closed in another way costs no press of Back.
    await ada.act('React', 'first', thread);
    await ada.press('Close');
    await page.goBack();
    await thread.waitFor({ state: 'detached' });
    await ada.heading('lobby');
  });

  test("a count leaves the menu in view, a guest's name is not cut, and nor is a handle", async () => {
    const { server, tom } = await busyServer();
    await server.addUser('stranger-from-afar', 'guest');
    await (
      await server.pilcrowAs('stranger-from-afar')
    ).must('PATCH', '/api/profile', { display_name: 'Sam Stranger' });
    const admin = await browserOf(server, 'admin', NARROW);
    await sendMany(tom, '@admin', 1, 100);
    await (await server.forstAsGuest('lobby')).send('lobby', 'hello');
    await admin.visit('/admin');
    const { page } = admin;
    await admin.sees('Sam Stranger');
    const [count, icon] = await Promise.all(
      ['.count', '.icon'].map((part) => page.locator(`.drawer-button ${part}`).boundingBox()),
    );
    expect(count.y + count.height).toBeLessThanOrEqual(icon.y);
    const cut = await page
      .locator('.rows .name bdi')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));
    expect(cut).toEqual([]);

    await server.admin.must('POST', '/api/direct', { user: 'grace' });
    await (await server.pilcrowAs('grace')).must('PATCH', '/api/profile', { display_name: 'ada, '.repeat(12).trim() });
    await admin.press('Rooms');
    const handle = await admin.room('ada, ada').getByText('@grace').boundingBox();
    expect(handle.x + handle.width).toBeLessThanOrEqual(300);
  });
});
