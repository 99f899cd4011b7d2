import { expect, test } from 'vitest';
import { PHONE } from './support/chromium.js';
import { browseAs, busyServer, eventually, inBrowser, storedTexts } from './support/suite.js';

inBrowser('without a mouse', () => {
  test('the keyboard moves between rooms, and replies to, edits and deletes messages', async () => {
    const { server, tom } = await busyServer();
    for (const name of ['art', 'zoo']) await server.admin.must('POST', '/api/channels', { name });
    const question = await tom.send('zoo', 'which animal?');
    const ada = await browseAs(server, 'ada');
    const press = async (...keys) => {
      for (const key of keys) await ada.keyboard.press(key);
    };
    await press('Alt+ArrowUp');
    await ada.heading('art');
    await press('Alt+Shift+ArrowDown');
    await ada.message('which animal?').waitFor();

    await press('Control+ArrowUp', 'r');
    await ada.keyboard.type('the otter\n');
    expect((await tom.nextMessage('the otter')).reply).toBe(question);
    await ada.message('the otter').waitFor();
    await press('ArrowUp');
    await ada.keyboard.type('s\n');
    await ada.message('the otters').waitFor();

    await press('Control+ArrowUp', 'ArrowUp', 't');
    await ada.message('the otters', ada.panel('Thread')).waitFor();
    await press('Escape');
    await ada.panel('Thread').waitFor({ state: 'detached' });
    await press('Control+ArrowUp', 'Delete', 'Enter');
    await eventually(() => ada.texts()).toEqual(['which animal?']);
    await ada.dialog.waitFor({ state: 'detached' });

    await press('Control+/');
    await ada.sees('Keyboard shortcuts');
    await press('Escape', 'Control+k');
    await ada.keyboard.type('lob\n');
    await ada.heading('lobby');
    await ada.keyboard.type('back again\n');
    await tom.nextMessage('back again');
  });

  test('on a phone the rooms are a drawer, a tap shows the actions, and Enter is a new line', async () => {
    const { server, tom } = await busyServer();
    await server.admin.must('POST', '/api/channels', { name: 'zoo' });
    const question = await tom.send('zoo', 'which animal?');
    const ada = await browseAs(server, 'ada', PHONE);
    const tap = (name) => ada.page.getByRole('button', { name, exact: true }).tap();
    expect(await ada.page.getByRole('navigation').isVisible()).toBe(false);
    await tap('Rooms');
    await ada.room('zoo').tap();
    await ada.message('which animal?').locator('.body').tap();
    await tap('Reply');
    await ada.keyboard.type('otter\nor seal');
    await tap('Send');
    expect((await tom.nextMessage('otter ⏎ or seal')).reply).toBe(question);
    expect(await storedTexts(server, 'zoo')).toEqual(['which animal?', 'otter\nor seal']);
  });
});
