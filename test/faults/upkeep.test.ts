import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { OPERATOR, Refusal } from '../../core/index.js';
import { DAY, onTheWeb, textsOf, wait } from '../conformance/cast.js';

test("a guest's room that the operator has opened outlives the guest's absence", async () => {
  const { server } = await onTheWeb(['ann']);
  const { core } = server;
  await core.rooms.create(await core.accounts.addAnonymous(), { name: 'den', access: 'private' });
  await core.rooms.configure(OPERATOR, 'den', { access: 'open' });
  await server.admin.send('den', 'ours');
  await wait(server, 9 * DAY);
  expect(await textsOf(await server.pilcrowAs('ann'), '/channels/den/messages')).toEqual(['ours']);
});

test('so does one that the first release opened, which left its guest unknown', async () => {
  const { server } = await onTheWeb(['ann']);
  await server.core.rooms.create(await server.core.accounts.addAnonymous(), { name: 'den', access: 'private' });
  await server.stop();
  const database = new Sqlite(join(server.options.data, 'trivium.db'));
  database.exec(`UPDATE records SET entry = replace(entry, '"access":"private"', '"access":"open"')`).close();
  await server.start();
  await (await server.pilcrowAs('ann')).send('den', 'ours');
  await wait(server, 9 * DAY);
  expect(await textsOf(await server.pilcrowAs('ann'), '/channels/den/messages')).toEqual(['ours']);
});

test('a file that cannot be erased holds up no other upkeep', async () => {
  const { server, ann } = await onTheWeb(['ann']);
  const { file, id } = await ann.sendFile('lobby', 'plan', 'x');
  const path = join(server.options.data, 'trivium.db-files', file.id);
  rmSync(path);
  mkdirSync(path);
  await ann.must('DELETE', `/api/messages/${id}`);
  await ann.must('POST', '/api/invite', {});
  server.expectsErrors = true;
  server.clock.advance(2 * DAY);
  await expect(server.core.upkeep.run()).rejects.toThrow();
  expect(server.core.directory.tables.invitation.all()).toEqual([]);
});

test('an upload that was given up fails no other command of its batch', async () => {
  const { core } = (await onTheWeb([])).server;
  const caller = { user: core.directory.findUser('admin').id };
  const outcomes = await Promise.allSettled([
    core.messages.send(caller, { room: 'lobby', text: 'innocent' }),
    core.messages.ledger.submit(() => Promise.reject(new Refusal('unavailable', 'The upload was given up'))),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
});
