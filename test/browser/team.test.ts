import { expect, test } from 'vitest';
import { browseAs, busyServer, eventually, fullLobby, inBrowser, sendMany } from './support/suite.js';

const noticesOf = (tab) => () => tab.timeline.locator('.notice').allTextContents();
const listed = (tab, label) => () => tab.texts(tab.page.getByRole('list', { name: label, exact: true }));

inBrowser('a team’s rooms', () => {
  test('an optional room is found, joined, titled and archived, and says so quietly', async () => {
    const { ada, grace, tom } = await fullLobby();
    await ada.press('Create or join a room');
    await ada.dialog.getByRole('radio', { name: /^Those who join/ }).check();
    await ada.submit('Create room', { 'Room name': 'chess' });
    await ada.heading('chess');
    await grace.goTo('Browse rooms');
    await grace.press('Join', grace.page.getByRole('listitem', { name: 'chess' }));
    await grace.heading('chess');
    await tom.must('invite chess tom');
    await ada.press('Room settings');
    await ada.submit('Save', { Title: 'Chess <club>' });
    await grace.heading('Chess <club>');
    const told = ['grace and tom joined', 'ada changed the title to Chess <club>'];
    await eventually(noticesOf(ada)).toEqual(told);
    await grace.page.reload();
    await eventually(noticesOf(grace)).toEqual(told);

    await ada.press('Room settings');
    await ada.press('Archive room');
    await ada.press('Archive');
    await grace.sees('This room is archived');
    expect([await grace.room('Chess').count(), await grace.composer.count()]).toEqual([0, 0]);
    await ada.goTo('Browse rooms');
    await ada.panel('Archived').getByRole('link').click();
    await ada.press('Room settings');
    await ada.press('Unarchive room');
    await grace.room('Chess').waitFor();
  });

  test('a late answer shows on its question, reaches the inbox, and leaves both when it is deleted', async () => {
    const { server, tom } = await busyServer();
    const own = await server.pilcrowAs('ada');
    const question = await own.send('lobby', 'the question');
    await sendMany(tom, 'filler', 1, 150);
    await server.admin.send('lobby', 'an early answer', question.id);
    const ada = await browseAs(server, 'ada');
    await ada.visit(`/rooms/${question.channel}/${question.id}`);
    await ada.sees('1 reply', ada.message('the question'));
    const inbox = await ada.anotherTab('/inbox');
    await eventually(listed(inbox, 'Messages')).toEqual(['an early answer']);

    const { id } = await server.admin.send('lobby', 'a late answer', question.id);
    await ada.sees('2 replies', ada.message('the question'));
    await eventually(listed(inbox, 'Messages')).toEqual(['a late answer', 'an early answer']);
    await server.admin.must('DELETE', `/api/messages/${id}`);
    await ada.sees('1 reply', ada.message('the question'));
    await eventually(listed(inbox, 'Messages')).toEqual(['an early answer']);
  });

  test('pins and marking unread show on every device', async () => {
    const { server, tom } = await busyServer();
    await sendMany(tom, 'word', 1, 3);
    const [desk, laptop] = await Promise.all([browseAs(server, 'ada'), browseAs(server, 'ada')]);
    await laptop.press('Pins');
    await laptop.sees('Nothing is pinned');
    await desk.act('Pin', 'word 2.');
    await eventually(listed(laptop, 'Pinned messages')).toEqual(['word 2.']);
    await laptop.act('Unpin', 'word 2.');
    await laptop.sees('Nothing is pinned');

    await desk.act('Mark unread', 'word 2.');
    await laptop.timeline.locator('.news + *', { hasText: 'word 2.' }).waitFor();
    await tom.send('lobby', 'word 4.');
    for (const tab of [desk, laptop]) await tab.room('lobby').getByLabel('3 unread').waitFor();
    await desk.composer.press('Escape');
    await laptop.room('lobby').getByLabel('unread').waitFor({ state: 'detached' });
  });

  test('a direct room offers a group in place of adding, and a blocked person is told why nothing is sent', async () => {
    const { ada, grace, tom } = await fullLobby();
    await ada.press('Message someone');
    await ada.dialog.getByRole('option', { name: 'grace' }).click();
    await ada.heading('grace');
    await ada.press('Add people');
    await ada.keyboard.type('tom');
    await ada.keyboard.press('Enter');
    await ada.press('Start conversation');
    await ada.heading('grace, tom');
    await ada.say('hello you two');
    await tom.nextMessage('hello you two');
    await grace.enter('ada, tom');

    await grace.press('ada', grace.message('hello you two'));
    await grace.press('Block');
    await grace.sees('no longer write to you');
    await grace.press('Block');
    await grace.goTo('Settings');
    await grace.panel('Blocked').waitFor();
    await ada.page.getByRole('link', { name: 'grace', exact: true }).click();
    await ada.heading('grace');
    await ada.say('hello?');
    await ada.sees(/Not sent: .*blocked you/);
    await grace.press('Unblock');
    await grace.panel('Blocked').waitFor({ state: 'detached' });
    await ada.press('Retry');
    await ada.message('hello?').waitFor();
  });

  test('@ offers those who spoke last and then those online; #room completes and links; /me acts', async () => {
    const { server, tom } = await busyServer();
    for (const name of ['Ann Smith', 'zed']) await server.addUser(name);
    await server.admin.must('POST', '/api/channels', { name: 'Tea room', optional: true });
    await (await server.pilcrowAs('zed')).send('lobby', 'I spoke last');
    const ada = await browseAs(server, 'ada');
    await ada.message('I spoke last').waitFor();
    const offers = () => ada.page.getByRole('option').locator('bdi').allTextContents();
    await ada.composer.pressSequentially('@');
    await eventually(offers).toEqual(['zed', 'deploy', 'tom', 'admin', 'Ann Smith', 'grace']);
    await ada.composer.pressSequentially('smi');
    await ada.composer.press('Enter');
    await ada.composer.pressSequentially('see #te');
    await eventually(offers).toEqual(['Tea_room']);
    await ada.composer.press('Tab');
    await ada.composer.pressSequentially('and #12');
    await ada.composer.press('Enter');
    await tom.nextMessage('@Ann_Smith see #Tea_room and #12');

    await ada.say('/me **waves**');
    await tom.nextMessage('/me **waves**');
    const [who, what] = await Promise.all(
      ['.name', 'p'].map((part) => ada.message('ada waves').locator(`.body ${part}`).boundingBox()),
    );
    expect(what.x, 'on one line').toBeGreaterThan(who.x + who.width);
    await ada.timeline.getByRole('link', { name: '#Tea_room' }).click();
    await ada.press('Join room');
    await ada.sees('This is the start of the room');
  });

  test('code is coloured by a script that is fetched only then, and copied exactly', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada', { permissions: ['clipboard-read', 'clipboard-write'] });
    const scripts = () =>
      ada.page.evaluate(
        () => performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js')).length,
      );
    await server.admin.send('lobby', '```\nplain\n```');
    await ada.message('plain').waitFor();
    const before = await scripts();
    const code = 'const tag = "<img src=x>";\n\treturn tag; // & more';
    await server.admin.send('lobby', `\`\`\`js\n${code}\n\`\`\``);
    await ada.message('const').locator('.hljs-keyword').first().waitFor();
    expect([await scripts(), await ada.message('const').locator('code').textContent()]).toEqual([before + 1, code]);
    await ada.press('Copy code', ada.message('const'));
    await eventually(() => ada.page.evaluate(() => navigator.clipboard.readText())).toBe(code);

    const folded = 'echo again\n'.repeat(40).trim();
    await server.admin.send('lobby', `\`\`\`\n${folded}\n\`\`\``);
    await ada.press('Copy code', ada.message('echo'));
    await eventually(() => ada.page.evaluate(() => navigator.clipboard.readText())).toBe(folded);
  });

  test('the search page helps to write filters, and says what is wrong with one', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'tea from tom');
    await server.admin.send('lobby', 'tea from admin');
    const ada = await browseAs(server, 'ada');
    await ada.goTo('Search');
    const field = ada.page.getByLabel('Search messages');
    await field.fill('tea');
    await eventually(listed(ada, 'Results')).toHaveLength(2);
    await ada.press('from: a person');
    await ada.press('from:tom');
    await eventually(listed(ada, 'Results')).toEqual(['tea from tom']);
    expect([await field.inputValue(), await ada.page.locator('mark').allTextContents()]).toEqual([
      'tea from:tom ',
      ['tea'],
    ]);
    await field.fill('after:lunch');
    await ada.sees('after: takes a date');
  });

  test('a page whose code cannot be fetched says so, and loads on the next try', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.page.route('**/assets/*', (route) => route.abort());
    await ada.goTo('Inbox');
    await ada.sees('could not be loaded');
    await ada.page.unrouteAll();
    await ada.press('Try again');
    await ada.sees('Nothing calls on you');
  });
});
