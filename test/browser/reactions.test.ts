import { expect, test } from 'vitest';
import { behindProxy, browseAs, busyServer, eventually, fullLobby, inBrowser } from './support/suite.js';

const chipsOf = (tab, text) => () =>
  tab
    .message(text)
    .locator('.reaction')
    .evaluateAll((chips) => chips.map((chip) => `${chip.textContent}${chip.ariaPressed === 'true' ? ' mine' : ''}`));

inBrowser('reactions and typing', () => {
  test('the quick row, the picker with its search and tones, and who reacted', async () => {
    const { ada, grace, tom } = await fullLobby();
    await tom.send('lobby', 'shipped');
    await ada.act('React with 👍', 'shipped');
    await eventually(chipsOf(grace, 'shipped')).toEqual(['👍 1']);
    await grace.message('shipped').locator('.reaction').click();
    await grace.act('React', 'shipped');
    await grace.dialog.getByRole('combobox').selectOption('🏽');
    await grace.dialog.getByRole('searchbox').fill('clap');
    await grace.press('clapping hands');
    await eventually(chipsOf(ada, 'shipped')).toEqual(['👍 2 mine', '👏🏽 1']);
    await tom.nextMessage('[reacted 👏🏽]');

    await ada.act('Who reacted', 'shipped');
    await eventually(() => ada.dialog.locator('.name').allTextContents()).toEqual(
      expect.arrayContaining(['ada', 'grace']),
    );
    await ada.press('Close');
    await ada.message('shipped').locator('.reaction').first().click();
    await grace.page.reload();
    await eventually(chipsOf(grace, 'shipped')).toEqual(['👍 1 mine', '👏🏽 1 mine']);
    await grace.act('React with 👏🏽', 'shipped');
    await eventually(chipsOf(ada, 'shipped')).toEqual(['👍 1']);
  });

  test('in a crowd that is too long to be named, mine still shows as mine', async () => {
    const { server, tom } = await busyServer();
    const { core } = server;
    const target = { id: await tom.send('lobby', 'shipped') };
    const names = Array.from({ length: 25 }, (_, n) => `fan${n}`);
    await Promise.all(names.map((name) => server.addBot(name)));
    for (const name of [...names, 'ada'])
      await core.reactions.set({ user: core.directory.findUser(name).id }, target, '🎉', true);
    const ada = await browseAs(server, 'ada');
    await eventually(chipsOf(ada, 'shipped')).toEqual(['🎉 26 mine']);
    await ada.message('shipped').locator('.reaction').click();
    await eventually(chipsOf(ada, 'shipped')).toEqual(['🎉 25']);
  });

  test('a code becomes an emoji as it is typed, never in code or a paste, from data that is fetched only then', async () => {
    const { proxy, ada } = await behindProxy();
    expect(proxy.requests.filter((line) => line.endsWith('.json'))).toEqual([]);
    await ada.composer.pressSequentially('so :smile: at 10:30:00 `a :tada: b` :rock');
    await ada.page.getByRole('option', { name: ':rocket:' }).click();
    await eventually(() => ada.composer.inputValue()).toBe('so 😄 at 10:30:00 `a :tada: b` 🚀 ');
    await ada.composer.fill('');
    await ada.composer.pressSequentially(':x:');
    await eventually(() => ada.composer.inputValue()).toBe('❌');
    await ada.composer.press('Control+z');
    expect(await ada.composer.inputValue()).toBe(':x:');
    await ada.say('pasted :smile: stays.');
    await ada.message('pasted :smile: stays.').waitFor();
  });

  test('typing shows in its room or thread, and ends with the message or by itself', async () => {
    const { ada, grace, tom } = await fullLobby();
    const typists = (within) => () => grace.page.locator(`${within} .typists`).allTextContents();
    await tom.send('lobby', 'a question');
    for (const tab of [ada, grace]) await tab.act('Open thread', 'a question');
    await ada.page.getByRole('textbox', { name: 'Reply in thread' }).pressSequentially('hm');
    await eventually(typists('.panel')).toEqual(['ada is typing…']);
    expect(await typists('.conversation')()).toEqual([]);
    await eventually(typists('.panel')).toEqual([]);
    await ada.composer.pressSequentially('yes');
    await eventually(typists('.conversation')).toEqual(['ada is typing…']);
    await ada.composer.press('Enter');
    await grace.message('yes').waitFor();
    expect(await typists('.conversation')()).toEqual([]);
  });
});
