import { expect, test } from 'vitest';
import { Proxy } from './support/proxy.js';
import {
  behindProxy,
  browseAs,
  busyServer,
  eventually,
  fullLobby,
  inBrowser,
  sendMany,
  storedTexts,
} from './support/suite.js';

inBrowser('messages', () => {
  test('two browsers, a tomsg client and a bot reply to each other, and the thread holds it all', async () => {
    const { ada, grace, tom, bot } = await fullLobby();
    const first = await tom.send('lobby', 'who has the key?');
    await ada.act('Reply', 'who has the key?');
    await ada.say('the bot does');
    expect(await tom.nextMessage('the bot does')).toMatchObject({ user: 'ada', reply: first });
    const { message } = await bot.next('send', ({ message }) => message.content === 'the bot does');
    await bot.send('lobby', 'I do', { parent: message.id });
    await tom.send('lobby', 'something else');
    await grace
      .message('I do')
      .getByRole('link', { name: /In reply to ada.*the bot does/ })
      .waitFor();

    await grace.timeline.getByRole('link', { name: '2 replies' }).click();
    const thread = grace.panel('Thread');
    await grace.say('thanks', thread.getByRole('textbox'));
    await eventually(() => grace.texts(thread)).toEqual(['who has the key?', 'the bot does', 'I do', 'thanks']);
    expect(await tom.nextMessage('thanks')).toMatchObject({ user: 'grace', reply: first });
    await ada.sees('3 replies');
  });

  test('an edit or a deletion reaches everyone, and the quotes of it', async () => {
    const { ada, grace, tom, bot } = await fullLobby();
    await ada.say('teh plan');
    await tom.send('lobby', 'agreed', (await tom.nextMessage('teh plan')).id);
    await grace.message('agreed').waitFor();
    await grace.message('teh plan').locator('.body').hover();
    const offered = grace.message('teh plan').getByRole('group', { name: 'Message actions' }).getByRole('button');
    const titles = () => offered.evaluateAll((buttons) => buttons.map(({ title }) => title));
    await eventually(titles).toEqual([
      'React with 👍',
      'React with ❤️',
      'React with 😂',
      'React',
      'Reply',
      'Open thread',
      'Copy link',
      'Mark unread',
      'Pin',
    ]);

    await ada.act('Edit', 'teh plan');
    await ada.say('the plan', ada.page.getByLabel('Edit message'));
    await grace.sees('edited', grace.message('the plan'));
    await grace.sees('the plan', grace.message('agreed'));
    await tom.nextMessage('[edited] the plan');

    await ada.act('Delete', 'the plan');
    await ada.press('Delete');
    await bot.next('delete');
    await grace.sees('Deleted message', grace.message('agreed'));
    expect(await grace.texts()).toEqual(['agreed']);
  });

  test('markup is rendered, HTML stays text, and only safe links are links', async () => {
    const { server, bot } = await busyServer();
    const ada = await browseAs(server, 'ada');
    const render = async (text) => {
      const count = (await ada.texts()).length;
      await bot.send('lobby', text);
      return ada.timeline.locator('.body').nth(count);
    };
    const tagsOf = (body) =>
      body.evaluate((element) => [...element.querySelectorAll('*')].map(({ localName }) => localName).join(' '));

    const rich = await render('*a* **b** `c` [d](https://example.org/)\n\n- e\n\n```\n<f>\n```');
    expect(await tagsOf(rich)).toBe('p em strong code a bdi div pre code button svg path');
    expect(await rich.getByRole('link').getAttribute('rel')).toBe('noopener noreferrer');
    expect(await tagsOf(await render('![picture](https://example.org/a.png)'))).toBe('p a bdi');
    for (const text of [
      '<img src=x onerror=alert(1)> <script>alert(1)</script> &lt;',
      '[a](javascript:alert(1)) [b](data:text/html,x) <vbscript:x> [c](/api/boot)',
      '# 1 of 2',
      '>',
      `${'*'.repeat(1400)}deep${'*'.repeat(1400)}`,
    ]) {
      const body = await render(text);
      expect([await tagsOf(body), await body.textContent()]).toEqual(['p', text]);
    }

    const long = await render(`${'line\n'.repeat(100)}the end`);
    expect(await long.textContent()).not.toContain('the end');
    await ada.press('Show all');
    await ada.sees('the end');
  });

  test('a mention is completed from the people of the room, and marked for its person', async () => {
    const { server, ada, grace, bot } = await fullLobby();
    await server.addUser('Grá Ní Mhaille');
    await ada.sees('Grá Ní Mhaille');
    await ada.composer.pressSequentially('hi @gra');
    await eventually(() => ada.page.getByRole('option').allTextContents()).toEqual(['grace', 'Grá Ní Mhaille']);
    for (const key of ['ArrowDown', 'Enter', '@', 'g', 'Tab']) await ada.keyboard.press(key);
    expect(await ada.composer.inputValue()).toBe('hi @Grá_Ní_Mhaille @grace ');
    await ada.keyboard.press('Enter');
    expect((await bot.next('send')).message.pinged).toHaveLength(2);
    await eventually(() => grace.timeline.locator('.mention').allTextContents()).toEqual(['@Grá_Ní_Mhaille', '@grace']);
    expect(await grace.timeline.locator('.mention.mine').textContent()).toBe('@grace');
  });

  test('Enter sends nothing while an input method is composing, with Shift, or inside a code block', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    const devtools = await ada.context.newCDPSession(ada.page);
    await ada.composer.focus();
    await devtools.send('Input.imeSetComposition', { text: 'にほん', selectionStart: 3, selectionEnd: 3 });
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 });
    await devtools.send('Input.insertText', { text: '日本' });
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
    await ada.keyboard.press('Shift+Enter');
    await ada.keyboard.type('```\ncode\n```\n');
    await eventually(() => storedTexts(server)).toEqual(['日本\n```\ncode\n```']);
  });

  test('a draft is kept for its room, with its reply, through a reload', async () => {
    const { server, tom } = await busyServer();
    await server.admin.must('POST', '/api/channels', { name: 'other' });
    const question = await tom.send('lobby', 'a question');
    const ada = await browseAs(server, 'ada');
    await ada.act('Reply', 'a question');
    await ada.composer.fill('half an answer');
    await ada.enter('other');
    expect(await ada.composer.inputValue()).toBe('');
    await ada.page.reload();
    await ada.room('lobby').getByLabel('has a draft').click();
    await ada.heading('lobby');
    await ada.keyboard.press('Enter');
    expect((await tom.nextMessage('half an answer')).reply).toBe(question);
  });

  test('a message that is refused says why, holds up no other, and can be taken back', async () => {
    const { server } = await busyServer({ maxMessageSize: 10 });
    const ada = await browseAs(server, 'ada');
    await ada.say('more than ten bytes');
    await ada.say('short');
    await ada.sees(/Not sent: .*limit of 10 bytes/);
    await ada.message('short').waitFor();
    const other = await ada.anotherTab();
    await other.sees('Not sent');
    await ada.press('Edit', ada.page.locator('.unsent'));
    expect(await ada.composer.inputValue()).toBe('more than ten bytes');
    expect(await ada.texts()).toEqual(['short']);
    await eventually(() => other.texts()).toEqual(['short']);
  });

  test('a refused message is sent again only when its author says so', async () => {
    const { server, proxy, ada } = await behindProxy();
    proxy.interfere = (request) => request.startsWith('POST /api/channels') && 403;
    await ada.say('in anger');
    await ada.sees('Not sent');
    proxy.interfere = () => undefined;
    await ada.visit('/');
    await ada.say('calmly');
    await ada.message('calmly').waitFor();
    expect(await storedTexts(server)).toEqual(['calmly']);
    await ada.press('Retry');
    await eventually(() => storedTexts(server)).toEqual(['calmly', 'in anger']);
  });

  test('search finds words in the rooms that one may read, and opens a hit in context', async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'meet at the Café Noir');
    await sendMany(tom, 'filler', 1, 120);
    for (const [name, access] of [
      ['food', 'members'],
      ['hidden', 'private'],
    ]) {
      await server.admin.must('POST', '/api/channels', { name, access });
      await server.admin.send(name, `the cafe of ${name}`);
    }
    const ada = await browseAs(server, 'ada');
    const results = ada.page.getByRole('list', { name: 'Results' });
    await ada.goTo('Search');
    await ada.keyboard.type('filler');
    await ada.press('Show older results');
    await eventually(() => results.getByRole('listitem').count()).toBe(60);
    await ada.page.getByRole('searchbox').fill('cafe');
    await eventually(() => ada.texts(results)).toEqual(['the cafe of food', 'meet at the Café Noir']);
    expect(await results.locator('mark').allTextContents()).toEqual(['cafe', 'Café']);
    await ada.page.getByLabel('Where to search').selectOption('lobby');
    await eventually(() => ada.texts(results)).toEqual(['meet at the Café Noir']);

    await results.getByRole('link').click();
    for (const text of ['Café Noir', 'filler 1.']) await eventually(() => ada.shows(ada.message(text))).toBe(true);
    await ada.page.goBack();
    expect(await ada.page.getByRole('searchbox').inputValue()).toBe('cafe');
  });

  test("a message's link is copied, over plain HTTP too, and leads to it through the sign-in", async () => {
    const { server, tom } = await busyServer();
    await tom.send('lobby', 'remember this');
    const ada = await browseAs(await Proxy.before(server), 'ada');
    await ada.act('Copy link', 'remember this');
    await ada.sees('Link copied');
    await ada.composer.press('ControlOrMeta+v');
    const link = await ada.composer.inputValue();

    await sendMany(tom, 'filler', 1, 120);
    await ada.context.clearCookies();
    await ada.page.goto(link);
    await ada.signIn('grace');
    await eventually(() => ada.shows(ada.timeline.locator('[aria-current]', { hasText: 'remember this' }))).toBe(true);
  });
});
