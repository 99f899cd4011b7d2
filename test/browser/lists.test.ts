import { expect, test } from 'vitest';
import { png } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { behindProxy, browseAs, browserOf, busyServer, eventually, inBrowser } from './support/suite.js';

const rowsIn = (within) => () => within.locator('.rows > li').count();

inBrowser('what a screen lists', () => {
  test('Settings follows other devices, a change of password, and the end of a pause', async () => {
    const { server } = await busyServer();
    const ada = await browserOf(server, 'ada');
    await ada.page.clock.install();
    await ada.visit('/settings');
    const [devices, passwords] = [ada.panel('Where you are signed in'), ada.panel('App passwords')];
    await eventually(rowsIn(devices)).toBe(1);
    const phone = await server.pilcrowAs('ada');
    const { id, password } = await phone.must('POST', '/api/app-passwords', { name: 'laptop' });
    await (await Tomsg.connect(server)).logIn('ada', password);
    await eventually(rowsIn(devices)).toBe(3);
    await ada.sees('laptop', passwords);
    await phone.must('DELETE', `/api/app-passwords/${id}`);
    await eventually(rowsIn(passwords)).toBe(0);
    await eventually(rowsIn(devices)).toBe(2);
    await ada.submit('Change password', { 'Current password': PASSWORD, 'New password': 'another one' });
    await eventually(rowsIn(devices)).toBe(1);

    await ada.press('1 hour');
    await ada.sees('Paused on all your devices');
    await ada.page.clock.fastForward('01:00:30');
    await ada.sees('Pause them on all your devices');
  });

  test('a list catches up after a gap in the stream, and one that failed loads by itself', async () => {
    const { server, proxy, ada } = await behindProxy();
    await ada.goTo('Browse rooms');
    await ada.sees('You are in every room');
    await server.admin.must('POST', '/api/channels', { name: 'chess', optional: true });
    await ada.sees('chess', ada.panel('To join'));
    proxy.stall();
    await server.admin.must('PATCH', '/api/channels/chess', { topic: 'openings' });
    proxy.cutStreams();
    await ada.sees('openings');

    proxy.interfere = (request) => /sign-ins|pins/.test(request) && 502;
    await ada.goTo('Settings');
    await ada.sees('cannot be reached');
    proxy.interfere = (request) => request.includes('pins') && 502;
    await ada.sees('this browser', ada.panel('Where you are signed in'));
    await ada.enter('lobby');
    await ada.press('Pins');
    await ada.sees('cannot be reached');
    proxy.interfere = () => undefined;
    proxy.cutStreams();
    await ada.sees('Nothing is pinned');
  });

  test('a double press makes one thing, and the lists of an admin follow what others do', async () => {
    const { server } = await busyServer();
    const admin = await (await browserOf(server, 'admin')).visit('/admin');
    const { page } = admin;
    const twice = async (name) => {
      const { x, y } = await page.getByRole('button', { name }).evaluate((button) => {
        button.scrollIntoView({ block: 'center' });
        return button.getBoundingClientRect().toJSON();
      });
      // The server has answered by the second click.
      return async (answered) => {
        await page.mouse.click(x + 9, y + 9);
        await answered.waitFor();
        await page.mouse.down({ clickCount: 2 });
        await page.mouse.up({ clickCount: 2 });
      };
    };
    await server.addBot('robot');
    await admin.sees('robot', admin.panel('Bots'));
    await server.admin.must('POST', '/api/hooks', { name: 'ci', channel: 'lobby' });
    await admin.sees('in lobby', admin.panel('Webhooks'));
    await server.admin.must('PATCH', '/api/channels/lobby', { title: 'Hall' });
    await admin.sees('in Hall', admin.panel('Webhooks'));
    await server.admin.must('DELETE', '/api/bots/robot');
    await (
      await twice('New token')
    )(admin.dialog);
    await admin.press('Copy: Token');
    await admin.press('Close');

    await admin.press('Invite someone');
    await (
      await twice('Make link')
    )(page.getByRole('figure'));
    await page.locator('dialog form [aria-disabled=false]').waitFor();
    const invites = async () => (await server.admin.must('GET', '/api/invites')).invites;
    expect(await invites()).toHaveLength(1);
    await page.getByLabel('How many people').evaluate(({ form }) => [form.requestSubmit(), form.requestSubmit()]);
    await eventually(rowsIn(admin.dialog)).toBe(2);
    const link = await admin.dialog.locator('pre').textContent();
    await new Pilcrow(server).must('POST', `/api/invite/${link.split('/').at(-1)}`, { name: 'ivy', password: 'x' });
    await admin.sees('That link has been used up');
    await eventually(rowsIn(admin.dialog)).toBe(1);
    await server.admin.must('DELETE', `/api/invite/${(await invites())[0].id}`);
    await eventually(rowsIn(admin.dialog)).toBe(0);
  });

  test('"Who reacted" and a viewer follow their message', async () => {
    const { server } = await busyServer();
    const [ada, grace] = [await browseAs(server, 'ada'), await server.pilcrowAs('grace')];
    const { id } = await grace.sendFile('lobby', 'plan.png', png(60, 40), 'look');
    await grace.must('PUT', `/api/messages/${id}/reactions/🎉`);
    await ada.act('Who reacted', 'look');
    await ada.sees('grace', ada.dialog);
    await server.admin.must('PUT', `/api/messages/${id}/reactions/👀`);
    await grace.must('DELETE', `/api/messages/${id}/reactions/🎉`);
    await eventually(() => ada.dialog.locator('.reaction, .name').allTextContents()).toEqual(['👀 1', 'admin']);
    await ada.press('Close');
    await ada.timeline.locator('.photo').click();
    await ada.dialog.getByRole('img').waitFor();
    await grace.must('DELETE', `/api/messages/${id}`);
    await ada.dialog.waitFor({ state: 'detached' });
    await ada.sees('That message is no longer here');
  });
});
