import { expect, test } from 'vitest';
import { browseAs, browserOf, busyServer, eventually, fullLobby, inBrowser, sendMany } from './support/suite.js';

async function create(tab, name, access) {
  await tab.press('Create or join a room');
  await tab.dialog.getByRole('radio', { name: access }).check();
  await tab.submit('Create room', { 'Room name': name });
  await tab.heading(name);
}

const countsOf = (tab, room) => () => tab.room(room).locator('.count').allTextContents();

inBrowser('rooms', () => {
  test('a topic of several lines outlasts other settings, a shortcut outlasts Caps Lock, and an action has the handle', async () => {
    const { server } = await busyServer();
    const admin = await browseAs(server, 'admin');
    await server.admin.must('PATCH', '/api/channels/lobby', { topic: 'one\ntwo' });
    await admin.sees(/one\s+two/);
    await admin.press('Room settings');
    await admin.submit('Save', { Title: 'Hall' });
    await admin.heading('Hall');
    expect(server.core.directory.findRoom('lobby').topic).toBe('one\ntwo');

    const tom = await server.pilcrowAs('tom');
    await tom.must('PATCH', '/api/profile', { display_name: 'The boss' });
    await tom.send('lobby', '/me waves');
    await admin.sees('@tom', admin.message('waves').locator('.body'));
    await admin.composer.dispatchEvent('keydown', { key: 'K', ctrlKey: true });
    await admin.dialog.waitFor();
  });

  test('a room is made, given a topic, left, joined again and deleted', async () => {
    const { ada, grace } = await fullLobby();
    await create(ada, 'Tea room', /^Members/);
    await grace.enter('Tea room');
    await ada.press('Room settings');
    await ada.submit('Save', { Topic: 'Earl Grey <b>only</b>' });
    await grace.sees('Earl Grey <b>only</b>');

    await grace.press('Room settings');
    await grace.press('Leave room');
    await grace.press('Leave');
    await grace.heading('lobby');
    await ada.panel('People').getByText('grace').waitFor({ state: 'detached' });
    await grace.goTo('Browse rooms');
    await grace.press('Join');
    await grace.heading('Tea room');

    await ada.press('Room settings');
    await ada.press('Delete room');
    await ada.press('Delete');
    await grace.sees('You are not in this room');
    await ada.heading('lobby');
  });

  test('people come into a private room by being added or by its password, and can be removed', async () => {
    const { ada, grace, tom } = await fullLobby();
    await create(ada, 'vault', /^Private/);
    await ada.say('the secret');
    await ada.press('Add people');
    await ada.dialog.getByRole('option', { name: 'tom' }).click();
    await tom.pushes.next((push) => push.startsWith('invite vault'));
    await ada.dialog.waitFor({ state: 'detached' });
    await ada.press('Room settings');
    await ada.submit('Save', { 'Room password': 'sesame' });
    await ada.dialog.waitFor({ state: 'detached' });

    await grace.press('Create or join a room');
    await grace.press('Join a room instead');
    await grace.submit('Join room', { 'Room name': 'vault', 'Room password': 'barley' });
    await grace.sees('password is missing or wrong');
    await grace.submit('Join room', { 'Room password': 'sesame' });
    await grace.message('the secret').waitFor();

    await ada.panel('People').getByText('grace').click();
    await ada.press('Remove from room');
    await ada.press('Remove');
    await grace.sees('You are not in this room');
    expect(await grace.page.content()).not.toContain('the secret');
  });

  test('changing its access gives a room to others, and only what comes after that is unread', async () => {
    const { ada, grace } = await fullLobby();
    await create(ada, 'plans', /^Private/);
    await ada.say('soon');
    await ada.message('soon').waitFor();
    await ada.press('Room settings');
    await ada.dialog.getByRole('radio', { name: /^Members/ }).check();
    await ada.press('Save');
    await grace.room('plans').waitFor();
    await ada.say('now');
    await eventually(countsOf(grace, 'plans')).toEqual(['1']);
    await grace.enter('plans');
    expect(await grace.timeline.locator('.news + * .body').textContent()).toBe('now');
  });

  test("a private room with one person starts from their name, and bears the other's name", async () => {
    const { ada, grace } = await fullLobby();
    await grace.say('hello all');
    await ada.press('grace', ada.message('hello all'));
    await ada.press('Send a direct message');
    await ada.heading('grace');
    await ada.say('just for you');
    await eventually(countsOf(grace, 'ada')).toEqual(['1']);

    await grace.press('Message someone');
    await grace.keyboard.type('ada');
    await grace.keyboard.press('Enter');
    await grace.message('just for you').waitFor();
  });

  test('unread and mention counts follow the messages, and are shared between devices', async () => {
    const { server, tom, bot } = await busyServer();
    const [desk, laptop] = await Promise.all([browseAs(server, 'ada'), browseAs(server, 'ada')]);
    for (const tab of [desk, laptop]) await tab.goTo('Settings');
    await sendMany(tom, 'chatter', 1, 2);
    const { id } = await bot.send('lobby', 'ping @ada');
    await eventually(countsOf(desk, 'lobby')).toEqual(['@1', '3']);
    await eventually(() => desk.page.title()).toBe('(1) Settings · Trivium');
    await laptop.visit('/settings');
    expect(await countsOf(laptop, 'lobby')()).toEqual(['@1', '3']);

    await bot.must('delete', { room: 'lobby', messageId: id });
    await eventually(countsOf(desk, 'lobby')).toEqual(['2']);
    await eventually(() => desk.page.title()).toBe('• Settings · Trivium');
    await laptop.enter('lobby');
    await eventually(countsOf(desk, 'lobby')).toEqual([]);
    await eventually(() => desk.page.title()).toBe('Settings · Trivium');
  });

  test('the people of a room show as active, idle or offline, with their protocol, and bots as such', async () => {
    const { server, ada, grace, tom } = await fullLobby();
    const group = (name) => () => ada.panel('People').getByRole('list', { name }).getByRole('button').allTextContents();
    await eventually(group('Active')).toEqual(['adavia web', 'deploybotvia WebSocket', 'gracevia web', 'tomvia tomsg']);
    await tom.must('user_active 0');
    await grace.page.close();
    await eventually(group('Idle')).toEqual(['tomvia tomsg']);
    await eventually(group('Offline')).toEqual(['admin', 'grace']);
    await server.forstAsBot(await server.addBot('late'), 'lobby');
    await eventually(group('Active')).toContain('latebotvia WebSocket');
  });

  test('someone who only reads is kept active, by at most one request in 45 seconds', async () => {
    const { server } = await busyServer();
    const ada = await browserOf(server, 'ada');
    const now = Date.now();
    await ada.page.clock.setFixedTime(now);
    let reports = 0;
    ada.page.on('request', (request) => request.postData() === '{"active":true}' && reports++);
    await ada.visit('/');
    const isListed = (name) => ada.sees('ada', ada.panel('People').getByRole('list', { name }));
    const goIdle = async () => {
      await ada.page.request.post('/api/activity', { data: { active: false } });
      await isListed('Idle');
    };
    const moveAfter = async (seconds) => {
      await ada.page.clock.setFixedTime(now + seconds * 1000);
      await ada.page.mouse.move(400 + seconds, 400);
    };
    await goIdle();
    await moveAfter(0);
    await isListed('Active');
    await moveAfter(44);
    await goIdle();
    expect(reports).toBe(1);
    await moveAfter(45);
    await isListed('Active');
    expect(reports).toBe(2);
  });
});
