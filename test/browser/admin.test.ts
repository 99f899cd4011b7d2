import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Forst } from '../support/forst.js';
import { PASSWORD } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { browseAs, browserOf, busyServer, inBrowser } from './support/suite.js';

const textOf = (tab, label) => tab.page.getByRole('figure', { name: label }).locator('pre').textContent();

inBrowser('running a server', () => {
  test('an admin promotes, bans and unbans people, and resets a password', async () => {
    const { server, tom } = await busyServer();
    const [admin, ada] = await Promise.all([browseAs(server, 'admin'), browserOf(server, 'ada')]);
    const row = (name) => admin.page.getByRole('listitem', { name });
    await ada.visit('/admin');
    await ada.sees('This page is for admins');
    await admin.goTo('Admin');

    await admin.page.getByLabel('Role of admin').selectOption('Member');
    await admin.press('Make member');
    await admin.sees('That is the last admin');
    expect(await admin.page.getByLabel('Role of admin').inputValue()).toBe('admin');
    await admin.press('Cancel');
    await admin.page.getByLabel('Role of ada').selectOption('Admin');
    await admin.press('Make admin');
    await ada.panel('Bots').waitFor();

    for (const name of ['tom', 'ada']) {
      await admin.press('Ban', row(name));
      await admin.press('Ban');
      await admin.sees('banned', row(name));
    }
    await tom.closed;
    await ada.heading('Sign in to Trivium');
    await admin.press('Unban', row('ada'));
    await admin.press('Reset password', row('ada'));
    await admin.submit('Reset password', { 'New password': 'fresh start' });
    await admin.sees('Password reset');
    await ada.signIn('ada', 'fresh start');
  });

  test('a bot made on the page connects by the URL that it shows, until it is revoked', async () => {
    const { server, tom } = await busyServer();
    const admin = await browseAs(server, 'admin');
    await admin.goTo('Admin');
    await admin.submit('Make bot', { 'Bot name': 'weather' });
    const url = new URL(await textOf(admin, 'WebSocket URL'));
    await admin.press('Close');
    expect(url.origin + url.pathname).toBe(`${server.url.replace('http', 'ws')}/ws`);
    const bot = await (await Forst.connect(server, { query: url.search })).start('auth-anon', 'lobby');
    await bot.send('lobby', 'sunny');
    expect((await tom.nextMessage('sunny')).user).toBe('weather');

    const row = admin.page.getByRole('listitem', { name: 'weather' });
    await admin.press('Revoke', row);
    await admin.press('Revoke');
    await bot.closed;
    await admin.sees('revoked', row);
    await admin.press('New token', row);
    await server.forstAsBot(await textOf(admin, /^Token$/), 'lobby');
  });

  test('what the connect page offers works when it is pasted', async () => {
    const { server } = await busyServer();
    const token = await server.addBot('script');
    const ada = await browseAs(server, 'ada');
    await ada.goTo('Connect');
    expect(await textOf(ada, 'Address')).toBe(`127.0.0.1:${server.tomsg.port}`);
    const tomsg = await Tomsg.connect(server, null);
    tomsg.socket.write(`${(await textOf(ada, 'Then type')).replace('PASSWORD', PASSWORD)}\n`);
    const bot = await Forst.connect(server, { query: `?token=${token}` });
    for (const packet of (await textOf(ada, 'Then send')).split('\n')) bot.socket.send(packet);
    const curl = (await textOf(ada, 'Post a message')).replace('TOKEN', token);
    await promisify(execFile)('sh', ['-c', curl], { env: { PATH: process.env.PATH } });

    await ada.enter('lobby');
    for (const text of ['from tomsg', 'from a bot', 'from a script']) await ada.message(text).waitFor();
  });
});
