import { expect, test } from 'vitest';
import { PASSWORD, TestServer } from '../support/server.js';
import { Proxy } from './support/proxy.js';
import {
  behindProxy,
  browseAs,
  busyServer,
  eventually,
  fullLobby,
  inBrowser,
  newBrowser,
  storedTexts,
} from './support/suite.js';

inBrowser('accounts', () => {
  test('the first visitor sets the server up, and invites someone by a link that works once', async () => {
    const server = await TestServer.start();
    const ada = await newBrowser(server);
    await ada.page.goto('/');
    await ada.submit('Create admin account', { Name: 'Ada L', Password: PASSWORD });
    await ada.heading('lobby');
    await ada.press('Invite someone');
    await ada.press('Make link');
    const link = await ada.dialog.locator('pre').textContent();
    await ada.press('Close');

    const grace = await newBrowser(server);
    await grace.page.goto(link);
    await grace.sees('Ada L has invited you');
    await grace.submit('Join', { Name: 'ada_l', Password: PASSWORD });
    expect(await grace.page.getByRole('alert').textContent()).toMatch(/taken|already/);
    await grace.submit('Join', { Name: 'Grace' });
    await grace.say('thanks');
    await ada.message('thanks').getByText('Grace').waitFor();

    await grace.page.goto(link);
    await grace.press('Sign out and use it');
    await grace.sees('has been used up or revoked');
  });

  test('from another machine, set-up asks for the code', async () => {
    const server = await TestServer.start();
    const tab = await newBrowser(await Proxy.before(server));
    await tab.page.goto('/');
    await tab.submit('Create admin account', { Name: 'ada', Password: PASSWORD });
    await tab.sees('needs the code');
    await tab.submit('Create admin account', { 'Set-up code': server.setupCode });
    await tab.heading('lobby');
  });

  test('a new password keeps this browser signed in, and signs the others out', async () => {
    const { server } = await busyServer();
    const [desk, laptop] = await Promise.all([browseAs(server, 'ada'), browseAs(server, 'ada')]);
    await desk.goTo('Settings');
    await desk.submit('Change password', { 'Current password': 'wrong', 'New password': 'new secret' });
    await desk.page.getByRole('alert').waitFor();
    await desk.submit('Change password', { 'Current password': PASSWORD });
    await desk.sees('Password changed');

    await laptop.heading('Sign in to Trivium');
    await laptop.submit('Sign in', { Name: 'ada', Password: PASSWORD });
    await laptop.sees('Wrong name or password');
    await laptop.signIn('ada', 'new secret');
    await laptop.say('still me');
    await desk.enter('lobby');
    await desk.message('still me').waitFor();
  });

  test('people who take turns at one browser get nothing of each other', async () => {
    const { server } = await busyServer();
    await (await server.pilcrowAs('ada')).must('POST', '/api/channels', { name: 'diary', access: 'private' });
    const proxy = await Proxy.before(server);
    const first = await browseAs(proxy, 'ada');
    const second = await first.anotherTab();
    proxy.interfere = (request) => request.startsWith('POST /api/channels') && 502;
    await first.say('unsent');
    await first.composer.fill('a draft');
    const signOut = async () => {
      await first.goTo('Settings');
      await first.press('Sign out');
      for (const tab of [first, second]) await tab.heading('Sign in to Trivium');
    };
    await signOut();
    proxy.interfere = () => undefined;

    await first.signIn('grace');
    await second.connected();
    expect(await second.composer.inputValue()).toBe('');
    expect(await second.room('diary').count()).toBe(0);
    await second.say('from grace');
    await first.message('from grace').getByText('grace', { exact: true }).waitFor();
    expect(await storedTexts(server)).toEqual(['from grace']);

    await signOut();
    await first.signIn('ada');
    await first.message('unsent').getByText('ada').waitFor();
    expect(await first.composer.inputValue()).toBe('a draft');
  });

  test('a sign-out whose answer comes after the end of the stream still leads home', async () => {
    const { proxy, ada } = await behindProxy();
    await ada.goTo('Settings');
    const streams = proxy.count('GET /api/events');
    const [release] = await Promise.all([proxy.holdAnswer('/logout'), ada.press('Sign out')]);
    await eventually(() => proxy.count('GET /api/events')).toBeGreaterThan(streams);
    await ada.page.getByLabel('Dark').check();
    release();
    await ada.heading('Sign in to Trivium');
    expect(new URL(ada.page.url()).pathname).toBe('/');
  });

  test('a display name always comes with the handle, and the theme is kept', async () => {
    const { ada, grace } = await fullLobby();
    await ada.say('hello');
    await ada.goTo('Settings');
    await ada.submit('Save', { 'Display name': 'admin' });
    await grace.sees('admin@ada', grace.message('hello'));

    const background = () => ada.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await ada.page.getByLabel('Dark').check();
    await ada.visit('/');
    await eventually(background).not.toBe(light);
  });
});
