import { expect, test } from 'vitest';
import { withProvider, Visitor } from '../sign-on/provider.js';
import { browseAs, browserOf, busyServer, eventually, inBrowser } from './support/suite.js';

inBrowser('what a screen says', () => {
  test('the sign-in page says why, and a sign-out that fails changes nothing', async () => {
    const { server } = await busyServer();
    const ada = await browserOf(server, 'ada', { permissions: ['notifications'] });
    await ada.visit('/settings');
    await ada.page.getByLabel('Notify me on this device').check();
    await ada.sees('Hide the text');
    await ada.context.setOffline(true);
    await ada.press('Sign out');
    await ada.sees('You are still signed in');
    expect(await ada.page.getByLabel('Notify me on this device').isChecked()).toBe(true);
    await ada.context.setOffline(false);

    await server.admin.must('PUT', '/api/users/ada/password', { password: 'new' });
    await ada.sees('an admin has reset your password');
    await ada.signIn('ada', 'new');
    await server.admin.must('PUT', '/api/users/ada/ban', {});
    await ada.sees('an admin has banned this account');
  });

  test('the role box asks first, and a reset says what it does to single sign-on', async () => {
    const scene = await withProvider();
    const { server } = scene;
    await new Visitor(scene).signIn('ivy');
    const admin = await (await browserOf(server, 'admin')).visit('/admin');
    const box = admin.page.getByLabel('Role of ivy');
    await box.press('ArrowDown');
    await admin.sees('Make ivy an admin?');
    await admin.press('Cancel');
    expect([await box.inputValue(), server.core.directory.findUser('ivy').role]).toEqual(['member', 'member']);

    await admin.press('Reset password');
    await admin.sees('a reset unlinks it');
    await admin.page.getByLabel('Keep their link').check();
    await admin.submit('Reset password', { 'New password': 'another one' });
    await admin.sees('Password reset');
    expect(await scene.admin.must('GET', '/api/users/ivy/account')).toMatchObject({ linked: true, has_password: true });
    await server.core.singleSignOn.setPolicy(server.core.directory.server.provider, false);
    await eventually(() => admin.page.getByRole('button', { name: 'Reset password' }).count()).toBe(0);
  });

  test('a display name shows everywhere, a title names its room, and twins differ', async () => {
    const { server } = await busyServer();
    const [ada, grace] = [await browseAs(server, 'ada'), await server.pilcrowAs('grace')];
    await grace.must('PATCH', '/api/profile', { display_name: 'Amazing Grace' });
    await grace.must('POST', '/api/direct', { user: 'ada' });
    await ada.room('Amazing Grace').filter({ hasText: '@grace' }).waitFor();
    for (const [name, title, optional] of [
      ['ux', 'Design'],
      ['ui', 'Design'],
      ['q3', 'Launch week', true],
    ]) {
      await grace.must('POST', '/api/channels', { name, optional });
      await grace.must('PATCH', `/api/channels/${name}`, { title });
    }
    const { id } = await grace.send('lobby', 'see #Launch_week');
    await grace.must('PUT', `/api/messages/${id}/reactions/🎉`);
    await ada.message('see').hover();
    await ada.timeline.getByTitle('Amazing Grace (@grace)').waitFor();
    await ada.timeline.getByRole('link', { name: '#Launch_week' }).waitFor();
    await grace.must('POST', '/api/channels/lobby/typing', {});
    await ada.sees('Amazing Grace (@grace) is typing');
    await ada.room('#ui').click();
    await ada.heading('Design (#ui)');

    await ada.press('Create or join a room');
    await ada.press('Join a room instead');
    await ada.submit('Join room', { 'Room name': 'launch week' });
    await ada.heading('Launch week');
    await ada.say('countdown');
    await ada.message('countdown').waitFor();
    const searches = [];
    ada.page.on('request', (request) => searches.push(...(request.url().match(/api\/search.*/) ?? [])));
    await ada.goTo('Search');
    for (const [typed, offered] of [
      ['in:laun', 'in:q3'],
      ['in:@gr', 'in:@grace'],
      ['has:f', 'has:file'],
    ]) {
      await ada.page.getByLabel('Search messages').fill(`count ${typed}`);
      await ada.page.waitForURL((url) => url.searchParams.get('q') === `count ${typed}`);
      await ada.sees(offered, ada.page.getByRole('group', { name: 'Filters' }));
    }
    await ada.page.getByLabel('Search messages').fill('count in:"Launch week"');
    await ada.sees('countdown');
    expect(searches).toHaveLength(1);
  });

  test('a writer is told whom a message did not reach', async () => {
    const { server, tom } = await busyServer();
    const ada = await browseAs(server, 'ada');
    const client = await server.pilcrowAs('ada');
    await client.must('POST', '/api/channels', { name: 'plans', access: 'private' });
    await client.must('POST', '/api/direct', { user: 'grace' });
    await ada.enter('plans');
    await ada.say('@tom and @ada, not `@grace`');
    await ada.sees('tom is not in this room');
    expect(await ada.page.locator('.unheard p').count()).toBe(1);
    await ada.press('Add them');
    await ada.page.locator('.unheard').waitFor({ state: 'detached' });
    await tom.send('plans', 'here now');

    await ada.enter('grace');
    await server.admin.must('DELETE', '/api/users/grace');
    await ada.sees('This account has been erased, so nobody will read');
  });

  test('the quick thumb takes the chosen skin tone', async () => {
    const { server, tom } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await tom.send('lobby', 'done');
    await ada.act('React', 'done');
    await ada.page.getByRole('combobox').selectOption('🏽');
    await ada.press('Close');
    await ada.act('React with 👍🏽', 'done');
    await ada.sees('👍🏽 1');
  });
});
