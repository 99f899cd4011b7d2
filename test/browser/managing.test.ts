import { expect, test } from 'vitest';
import { makeChannel } from '../conformance/cast.js';
import { PASSWORD } from '../support/server.js';
import { browseAs, busyServer, inBrowser } from './support/suite.js';

inBrowser('dialogs that say what will happen', () => {
  test('making a room private names who would lose it, and keeps them unless told otherwise', async () => {
    const { server } = await busyServer();
    const [web, grace] = [await server.pilcrowAs('ada'), await server.pilcrowAs('grace')];
    for (const name of ['kept', 'emptied']) await makeChannel(web, name, 'members');
    const ada = await browseAs(server, 'ada');
    for (const room of ['kept', 'emptied']) {
      await ada.enter(room);
      await ada.press('Room settings');
      await ada.dialog.getByRole('radio', { name: /^Private/ }).check();
      await ada.press('Save');
      await ada.sees('3 people would lose the room and its history: admin, grace, tom.');
      if (room === 'emptied') await ada.dialog.getByRole('radio', { name: /^Remove them/ }).check();
      await ada.press('Save');
      await ada.dialog.waitFor({ state: 'detached' });
    }
    const { channels } = await grace.must('GET', '/api/channels');
    expect(channels.map(({ name, access }) => `${name} ${access}`)).toEqual(['lobby open', 'kept private']);
  });

  test('a host who leaves is told who takes over, and the last one out is offered archiving', async () => {
    const { server } = await busyServer();
    const [web, grace] = [await server.pilcrowAs('ada'), await server.pilcrowAs('grace')];
    await makeChannel(web, 'vault', 'private', 'grace', 'deploy');
    const ada = await browseAs(server, 'ada');
    await ada.enter('vault');
    await ada.press('Room settings');
    await ada.press('Leave room');
    await ada.sees('Whoever has been in it the longest becomes its host');
    await grace.must('POST', '/api/channels/vault/leave', {});
    await ada.sees('You are the last person in this private room');
    await ada.press('Archive it instead');
    await ada.dialog.waitFor({ state: 'detached' });
    expect(server.core.directory.findRoom('vault').archived).toBe(true);
  });

  test('a guest who opens an invitation becomes a member under the same name', async () => {
    const { server } = await busyServer();
    await Promise.all([server.addUser('gus', 'guest'), makeChannel(server.admin, 'staff', 'members')]);
    const gus = await browseAs(server, 'gus');
    await gus.page.goto(`/invite/${(await server.admin.must('POST', '/api/invite', {})).id}`);
    await gus.submit('Become a member', { 'Your password': PASSWORD });
    await gus.enter('staff');
    expect(server.core.directory.findUser('gus').role).toBe('member');
  });
});
