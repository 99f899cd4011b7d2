import { expect, test } from 'vitest';
import { withProvider } from '../sign-on/provider.js';
import { Forst } from '../support/forst.js';
import { Tomsg } from '../support/tomsg.js';
import { browseAs, busyServer, inBrowser, newBrowser } from './support/suite.js';

async function throughProvider(tab, login) {
  await tab.page.getByRole('link', { name: /^Sign in with/ }).click();
  await tab.page.locator('[name=login]').fill(login);
  await tab.page.locator('[name=password]').fill('x');
  await tab.press('Sign-in');
  await tab.press('Continue');
}

inBrowser('accounts', () => {
  test('a newcomer signs in through the provider, talks, and uses an app password until they revoke it', async () => {
    const { server, idp, admin } = await withProvider({ passwords: 'off' });
    const tab = await newBrowser(server);
    const { channel, id } = await admin.send('lobby', 'welcome');
    await tab.page.goto(`/rooms/${channel}/${id}`);
    idp.people.u1 = { preferred_username: 'admin' };
    await throughProvider(tab, 'u1');
    await tab.sees('That name is taken');
    await tab.submit('Join', { Name: 'ivy' });
    await tab.message('welcome').and(tab.page.locator('[aria-current]')).waitFor();
    await tab.say('hello from the web');

    await tab.goTo('Settings');
    await tab.sees('Your account is linked');
    await tab.submit('Make app password', { 'What it is for': 'laptop' });
    const password = await tab.dialog.locator('pre').textContent();
    await tab.press('Close');
    const [tomsg, forst] = [await (await Tomsg.connect(server)).logIn('ivy', password), await Forst.connect(server)];
    await forst.must('login', { name: 'ivy', password });
    await forst.must('enter', { room: 'lobby' });
    await forst.send('lobby', 'hello from Forst');
    expect((await tomsg.history('history lobby 2')).join()).toMatch(/ivy .*from the web.*ivy .*from Forst/);

    await tab.press('Revoke', tab.panel('App passwords'));
    await tab.press('Revoke');
    await Promise.all([tomsg.closed, forst.closed]);
    tab.faults.splice(0, Infinity, ...tab.faults.filter((fault) => !fault.startsWith(idp.url)));
  });

  test('with passwords off an old invitation leads to the provider, where someone refused takes another account', async () => {
    const { server, idp, admin } = await withProvider({ oidcRequire: 'groups=chat' });
    const { id } = await admin.must('POST', '/api/invite', {});
    await server.restart({ httpPort: server.http.port, passwords: 'off' });
    idp.people.ivy = { groups: ['chat'] };
    const tab = await newBrowser(server);
    await tab.page.goto(`/invite/${id}`);
    await throughProvider(tab, 'private');
    await tab.sees(/not allowed on this server/);
    await throughProvider(tab, 'ivy');
    await tab.say('hello');
    await tab.sees('ivy', tab.message('hello'));
    tab.faults.splice(0, Infinity, ...tab.faults.filter((fault) => !fault.startsWith(idp.url)));
  });

  test('a person ends another sign-in, and erases their account; an admin erases another', async () => {
    const { server, tom } = await busyServer();
    const [ada, admin] = await Promise.all([browseAs(server, 'ada'), browseAs(server, 'admin')]);
    const terminal = await server.tomsgAs('ada');
    await ada.say('goodbye');
    await admin.message('goodbye').waitFor();
    await ada.composer.fill('a draft');
    await ada.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a', mimeType: 'text/plain', buffer: Buffer.from('a') });
    const keptFiles = () =>
      ada.page.evaluate(async () => {
        const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await resultOf(indexedDB.open('keyval-store'));
        return resultOf(database.transaction('keyval').objectStore('keyval').count());
      });
    await ada.page.getByText('1 B').waitFor();
    expect(await keptFiles()).toBe(1);
    await ada.goTo('Settings');
    await ada.press('End', ada.page.getByRole('listitem', { name: 'tomsg' }));
    await terminal.closed;
    await ada.press('Erase my account');
    await ada.submit('Erase for good', { 'Type the name to confirm': 'eda' });
    await ada.sees('That is not the name');
    await ada.submit('Erase for good', { 'Type the name to confirm': 'ada' });
    await ada.heading('Sign in to Trivium');
    expect(await ada.page.evaluate(() => JSON.stringify(localStorage))).not.toContain('a draft');
    expect(await keptFiles()).toBe(0);
    await admin.sees(/deleted-\w{6}/, admin.message('goodbye'));

    await tom.send('lobby', 'spam');
    await admin.goTo('Admin');
    await admin.press('Erase', admin.page.getByRole('listitem', { name: 'tom' }));
    await admin.page.getByLabel('Delete their messages').check();
    await admin.submit('Erase for good', { 'Type the name to confirm': 'tom' });
    await admin.dialog.waitFor({ state: 'detached' });
    await admin.enter('lobby');
    await admin.message('spam').waitFor({ state: 'detached' });
  });

  test('a link for several people is listed until it is revoked', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.press('Invite someone');
    await ada.page.getByLabel('Works for').selectOption('7 days');
    await ada.submit('Make link', { 'How many people': '30' });
    await ada.sees('For 30 more');
    const path = new URL(await ada.dialog.locator('pre').textContent()).pathname;
    expect((await fetch(`${server.url}/api${path}`)).status).toBe(200);
    await ada.press('Revoke');
    await ada.page.getByText('For 30 more').waitFor({ state: 'detached' });
    expect((await fetch(`${server.url}/api${path}`)).status).toBe(404);
  });
});
