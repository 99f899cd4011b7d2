import { expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { seedPeople, withCore } from '../bench/seed.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { Proxy } from './support/proxy.js';
import { browseAs, inBrowser } from './support/suite.js';

/** Three hundred others, who come before Zoe and Zed in every list. */
async function community() {
  const data = scratchFolder();
  await withCore({ data }, {}, (core) => seedPeople(core, Array(300).fill([])));
  const server = await TestServer.start({ data });
  await server.addUser('ada', 'admin');
  const [zoe] = [await server.addUser('zoe'), await server.addUser('zed')];
  const proxy = await Proxy.before(server);
  const say = (text) => server.core.messages.send({ user: zoe.id }, { room: 'lobby', text });
  return { server, proxy, say };
}

inBrowser('with more people than a boot brings', () => {
  test('authors and mentions are fetched as they are met, also after a failure', async () => {
    const { proxy, say } = await community();
    let failures = 1;
    proxy.interfere = (line) => (line.includes('/users?ids') && failures-- > 0 ? 502 : undefined);
    await say('hello @zed');
    const ada = await browseAs(proxy, 'ada');
    await ada.sees('zoe', ada.message('hello'));
    await ada.page.locator('.mention', { hasText: '@zed' }).waitFor();
    await say('again');
    await ada.message('again').waitFor();
    expect(proxy.requests.findLast((line) => line.includes('/users?ids'))).toMatch(/ids=U\w+(%2CU\w+)?$/);
  });

  test('the sidebar comes to hold every one of many rooms', async () => {
    const { server, proxy } = await community();
    const make = (n) => server.core.rooms.create(OPERATOR, { name: `room${n}`, access: 'members' });
    await Promise.all(Array.from({ length: 250 }, (_, n) => make(n)));
    const ada = await browseAs(proxy, 'ada');
    await ada.page.getByRole('link', { name: 'room249' }).click();
    await ada.heading('room249');
  });

  test('those not met yet can be mentioned, listed, written to and administered', async () => {
    const { server, proxy } = await community();
    const ada = await browseAs(proxy, 'ada');
    const { page } = ada;
    await ada.sees('Offline · 302');
    await ada.sees('and 202 more');

    await ada.composer.pressSequentially('hi @zo');
    await page.getByRole('option', { name: 'zoe' }).click();
    expect(await ada.composer.inputValue()).toBe('hi @zoe ');

    await page.getByLabel('Filter people').fill('user0029');
    await ada.sees('Offline · 10');
    await ada.sees('user00299');

    await ada.keyboard.press('Control+k');
    await ada.keyboard.type('zed');
    await page.getByRole('option', { name: 'zed', exact: true }).click();
    await ada.heading('zed');
    await ada.say('ask @user00150.');
    await ada.sees('user00150 is not in this room');

    await ada.navigate('/admin');
    await ada.sees('and 253 more');
    await page.getByLabel('Find a person').fill('user00250');
    await page.getByLabel('Role of user00250').selectOption('guest');
    await ada.press('Make guest');
    await expect.poll(() => server.core.directory.findUser('user00250').role).toBe('guest');
  });
});
