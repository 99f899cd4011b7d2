import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { browseAs, busyServer, eventually, inBrowser } from './support/suite.js';

const sample = (name) => readFileSync(new URL(`../support/media/${name}`, import.meta.url));

inBrowser('text and files', () => {
  test('the other names of @room are offered and marked, and a call that does not count is told', async () => {
    const { server, tom } = await busyServer();
    await server.addUser('all');
    const ada = await browseAs(server, 'ada');
    await ada.composer.pressSequentially('@ever');
    await ada.page.getByRole('option', { name: '@everyone' }).click();
    await ada.composer.pressSequentially('and @all :ok_hand:');
    await eventually(async () => expect(await ada.composer.inputValue()).toBe('@everyone and @all 👌'));
    await ada.composer.pressSequentially(':skin-tone-4:');
    await eventually(async () => expect(await ada.composer.inputValue()).toBe('@everyone and @all 👌🏽'));
    await ada.composer.press('Enter');
    await tom.nextMessage('@everyone and @all 👌🏽');
    await eventually(async () =>
      expect(await ada.timeline.locator('.mention.mine').allTextContents()).toEqual(['@everyone']),
    );

    await ada.composer.pressSequentially('~~~\n@param :x:\n~~~\n');
    await tom.nextMessage('~~~ ⏎ @param :x: ⏎ ~~~');
    await ada.sees('@param :x:', ada.timeline.locator('pre'));

    await server.admin.must('PUT', '/api/users/ada/role', { role: 'guest' });
    await ada.say('@channel hello');
    await ada.sees('Nobody was told by @channel: a guest cannot');
  });

  test('a file is shown as the server describes it, and its name without direction controls', async () => {
    const { server } = await busyServer();
    const ada = await browseAs(server, 'ada');
    for (const name of ['turned.avif', 'turned.jpg', 'turned.png', 'turned.webp']) {
      const { file } = await server.admin.sendFile('lobby', name, sample(name));
      const image = ada.page.getByRole('img', { name });
      const sides = () => image.evaluate(({ naturalWidth, naturalHeight }) => [naturalWidth, naturalHeight]);
      await eventually(async () => expect(await sides(), name).toEqual([file.width, file.height]));
    }
    await server.admin.sendFile('lobby', 'voice\u200f\u202embew.exe', sample('sound.webm'));
    const player = ada.timeline.locator('audio[aria-label="voicembew.exe"]');
    await eventually(async () => expect(await player.evaluate(({ duration }) => duration)).toBeGreaterThan(0));
  });
});
