import { expect, test } from 'vitest';
import { PASSWORD } from '../support/server.js';
import { PHONE } from './support/chromium.js';
import { isSend } from './support/outbox.js';
import { Proxy } from './support/proxy.js';
import { browseAs, busyServer, inBrowser } from './support/suite.js';

inBrowser('going back', () => {
  test('a double click on the button that closes a panel stays in the room', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'first');
    const ada = await browseAs(server, 'ada');
    await ada.goTo('Inbox');
    await ada.enter('lobby');
    // The second time, a closed dialog has left an entry in the history.
    for (const hasDialog of [false, true]) {
      await ada.act('Open thread', 'first');
      if (hasDialog) {
        await ada.press('Room settings');
        await ada.press('Close');
      }
      await ada.page.getByRole('button', { name: 'Close thread' }).evaluate((button) => {
        button.click();
        button.click();
      });
      await ada.panel('Thread').waitFor({ state: 'detached' });
      await ada.heading('lobby');
    }
    await ada.page.goBack();
    await ada.heading('Inbox');
  });

  test('Back passes over a room that was left', async () => {
    const { server } = await busyServer();
    await server.admin.must('POST', '/api/channels', { name: 'plans' });
    const ada = await browseAs(server, 'ada');
    await ada.goTo('Inbox');
    await ada.enter('plans');
    for (const button of ['Room settings', 'Leave room', 'Leave']) await ada.press(button);
    await ada.heading('lobby');
    await ada.page.goBack();
    await ada.heading('Inbox');
  });
});

inBrowser('when something is refused or taken away', () => {
  test('signing in again in one tab signs in the others', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    const other = await ada.anotherTab();
    await server.admin.must('PUT', '/api/users/ada/password', { password: `${PASSWORD}2` });
    for (const tab of [ada, other]) await tab.sees('You were signed out');
    await ada.signIn('ada', `${PASSWORD}2`);
    await other.heading('lobby');
  });

  test("a thread's draft can be copied when its room is lost", async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'first');
    const ada = await browseAs(server, 'ada');
    await ada.act('Open thread', 'first');
    await ada.page.getByRole('textbox', { name: 'Reply in thread' }).fill('half a thought');
    await server.admin.must('DELETE', '/api/channels/lobby/people/ada');
    await ada.sees('half a thought', ada.page.locator('.left-draft'));
  });

  test('a message says which of its files was refused', async () => {
    const { server } = await busyServer({ maxFileSize: '1MiB' });
    const ada = await browseAs(server, 'ada');
    const file = (name, size) => ({ name, buffer: Buffer.alloc(size), mimeType: '' });
    await ada.page.locator('.composer input[type=file]').setInputFiles([file('small', 10), file('large', 2e6)]);
    await ada.say('both');
    await ada.sees('Not sent: The file is over the limit of 1 MiB (large)');
  });

  test("a guest is not offered to add someone to a members' room", async () => {
    const { server } = await busyServer();
    await server.addUser('visitor', 'guest');
    await server.admin.must('POST', '/api/channels', { name: 'plans', access: 'members', optional: true });
    await server.admin.must('POST', '/api/channels/plans/people', { user: 'visitor' });
    const visitor = await browseAs(server, 'visitor');
    await visitor.enter('plans');
    await visitor.say('@grace?');
    await visitor.sees('grace is not in this room');
    expect(await visitor.page.getByRole('button', { name: 'Add them' }).count()).toBe(0);
  });

  test('on a phone, the state of a waiting message is in line with its buttons', async () => {
    const proxy = await Proxy.before((await busyServer()).server);
    const ada = await browseAs(proxy, 'ada', PHONE);
    proxy.interfere = (request) => (isSend(request) ? 502 : undefined);
    for (const text of ['one', 'two']) {
      await ada.composer.fill(text);
      await ada.press('Send');
    }
    await ada.sees('Cancel');
    const bottoms = await ada.page.locator('.refusal:has(button) > *').evaluateAll((parts) =>
      parts.map((part) => {
        const text = new Range();
        text.selectNodeContents(part);
        return text.getBoundingClientRect().bottom;
      }),
    );
    expect(bottoms).toHaveLength(3);
    expect(Math.max(...bottoms) - Math.min(...bottoms)).toBeLessThan(2);
  });
});
