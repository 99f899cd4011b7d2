import { expect, test } from 'vitest';
import { PASTES } from '../support/pastes.js';
import { browseAs, busyServer, inBrowser, storedTexts } from './support/suite.js';

inBrowser('what is typed', () => {
  test('every paste reads exactly as it was sent, bare and in a fence', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.say(PASTES[0]);
    await ada.message('rm -rf').waitFor();
    for (const text of [...PASTES.slice(1), ...PASTES.map((paste) => `\`\`\`\n${paste}\n\`\`\``)])
      await server.admin.send('lobby', text);
    const bodies = ada.timeline.locator('.body');
    await bodies.nth(2 * PASTES.length - 1).waitFor();
    // Unlike its text content, this is what the style sheet leaves of the spaces.
    expect(await bodies.allInnerTexts()).toEqual([...PASTES, ...PASTES]);
  });

  test('Enter is a new line in an open fence, and sends once that is closed at the end of a line', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.composer.pressSequentially('```SELECT *\n  FROM users```\n');
    expect(await ada.message('FROM users').locator('pre').innerText()).toBe('SELECT *\n  FROM users');
    expect(await storedTexts(server)).toEqual(['```SELECT *\n  FROM users```']);
  });

  test('an answer is outside its quotation, a link shows its host, columns align, and only real mentions are marked', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    const text =
      '> quote\nmy answer: [https://bank.example](https://evil.example) `@ada` @ada님\n\na | b\n--: | :-:\n1 | 2';
    await server.admin.send('lobby', text);
    const row = ada.message('my answer');
    expect(await row.locator('blockquote').innerText()).toBe('quote');
    expect(await row.innerText()).toContain('https://bank.example (evil.example)');
    expect(await row.locator('.mention').allInnerTexts()).toEqual(['@ada']);
    const alignments = await row
      .locator('td')
      .evaluateAll((cells) => cells.map((cell) => getComputedStyle(cell).textAlign));
    expect(alignments).toEqual(['right', 'center']);
  });

  test('the # before the name of a room is no part of it', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    await ada.press('Create or join a room');
    await ada.submit('Create room', { 'Room name': '#dev' });
    await ada.heading('dev');
    await ada.press('Create or join a room');
    await ada.press('Join a room instead');
    await ada.submit('Join room', { 'Room name': '#lobby' });
    await ada.heading('lobby');
  });
});
