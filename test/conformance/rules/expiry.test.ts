import { expect, test } from 'vitest';
import { forstId, numberOf } from '../../bridge/ids.js';
import { Frames, replay } from '../../support/frames.js';
import { channelsOf, DAY, errorOf, makeChannel, serverWith, statusOf, wait } from '../cast.js';

const room = 'lobby';

/** An open stream keeps the admin's token alive, however far the clock moves. */
async function watched(options) {
  const server = await serverWith([], options);
  return { server, admin: server.admin, stream: await Frames.open(server.admin) };
}

test('nothing expires without --retention', async () => {
  const { server, admin } = await watched();
  await makeChannel(admin, 'idle');
  const message = await admin.send(room, 'for ever');
  await wait(server, 4000 * DAY);
  expect(await admin.boot()).toMatchObject({ channels: [{ name: room }, { name: 'idle' }], messages: [message] });
});

test('with --retention, messages and idle rooms expire as if deleted, and the lobby stays', async () => {
  const { server, admin, stream } = await watched({ retention: '30d' });
  const [idle, busy] = [await makeChannel(admin, 'idle'), await makeChannel(admin, 'busy')];
  const old = [await admin.send(room, 'old'), await admin.send(idle.id, 'old')];
  await wait(server, 29 * DAY);
  const young = await admin.send(busy.id, 'young');
  expect((await stream.settled()).filter(({ event }) => event === 'deleted')).toEqual([]);

  await wait(server, 2 * DAY);
  expect(await stream.settled()).toMatchObject([...old, idle].map(({ id }) => ({ event: 'deleted', id })));
  expect((await admin.boot()).messages).toEqual([young]);
  await wait(server, 30 * DAY);
  expect(await channelsOf(admin)).toEqual([room]);
});

test('a room is idle from its last message, even one that has been deleted and purged', async () => {
  const { server, admin } = await watched({ retention: '30d' });
  await makeChannel(admin, 'tea');
  await wait(server, 20 * DAY);
  await admin.must('DELETE', `/api/messages/${(await admin.send('tea', 'x')).id}`);
  for (const days of [8, 20]) await wait(server, days * DAY);
  expect(await channelsOf(admin)).toEqual([room, 'tea']);
  await wait(server, 3 * DAY);
  expect(await channelsOf(admin)).toEqual([room]);
});

test('a tombstone is purged after 7 days; its reply becomes a root, and its id is still a place to page from', async () => {
  const { server, admin } = await watched();
  const [tomsg, forst] = [await server.tomsgAs('admin'), await server.forstAs('admin', room)];
  const [earlier, doomed] = [await admin.send(room, 'earlier'), await admin.send(room, 'doomed')];
  await admin.must('DELETE', `/api/messages/${doomed.id}`);
  const reply = await admin.send(room, 'reply', doomed.id);
  const nested = await admin.send(room, 'nested', reply.id);
  const number = numberOf(doomed.id);
  await wait(server, 6 * DAY);
  expect(await statusOf(admin, 'GET', `/api/messages/${doomed.id}`)).toBe(200);

  await wait(server, 2 * DAY);
  expect(JSON.stringify([await admin.boot(), await replay(admin, 0)])).not.toContain(doomed.id);
  expect(await admin.must('GET', `/api/messages/${nested.id}/thread`)).toMatchObject({
    root: { id: reply.id },
    messages: [nested],
  });
  expect(await statusOf(admin, 'POST', '/api/channels/lobby', { body: 'x', parent: doomed.id })).toBe(400);
  expect(await tomsg.ask(`get_message ${number}`)).toMatch(/^error /);
  expect(await tomsg.ask(`get_message ${numberOf(reply.id)}`)).toMatch(/ -1 reply$/);

  expect((await admin.must('GET', `/api/channels/lobby/messages?before=${doomed.id}`)).messages).toMatchObject([
    earlier,
  ]);
  expect(await tomsg.history(`history_before lobby 5 ${number}`)).toEqual([expect.stringMatching(/ earlier$/)]);
  expect((await forst.must('get-threads', { room, before: forstId(number) })).messages).toMatchObject([
    { content: 'earlier' },
  ]);
});

test('a position from before a purged deletion is refused, and one from after it still works', async () => {
  const { server, admin } = await watched();
  const forst = await server.forstAs('admin', room);
  const { id } = await admin.send(room, 'doomed');
  const { resume_point: before } = await admin.boot();
  await admin.must('DELETE', `/api/messages/${id}`);
  const { resume_point: after } = await admin.boot();
  const [sent, deleted] = await forst.settled();
  await admin.send(room, 'later');
  await wait(server, 8 * DAY);

  expect(await statusOf(admin, 'GET', `/api/events?resume_point=${before}`)).toBe(410);
  expect(await replay(admin, after)).toMatchObject([{ body: 'later' }]);
  expect(await errorOf(forst, 'enter', { room, after: sent.id })).toBe('stale-cursor');
  expect((await forst.must('get-events', { room, after: deleted.id })).events).toMatchObject([{ type: 'send' }]);
});

test("a room's log can be paged forwards across a purge, and each page before it says so", async () => {
  const { server, admin } = await watched();
  const forst = await server.forstAs('admin', room);
  const [first, second] = [await forst.send(room, 'first'), await forst.send(room, 'second')];
  await admin.must('DELETE', `/api/messages/${(await admin.send(room, 'doomed')).id}`);
  const last = await forst.send(room, 'last');
  await wait(server, 8 * DAY);

  const pageAfter = ({ id }) => forst.must('get-events', { room, after: id, amount: 1 });
  expect(await pageAfter(first)).toMatchObject({ events: [{ message: second }], purged: true });
  expect(await pageAfter(second)).toMatchObject({ events: [{ message: last }], purged: true });
  expect(await pageAfter(last)).toEqual({ events: [] });
});

test('a deleted channel is purged too, and a replay from 0 can be resumed across the purge', async () => {
  const { server, admin } = await watched();
  await admin.send(room, 'kept');
  const { id } = await makeChannel(admin, 'gone');
  const { resume_point: before } = await admin.boot();
  await admin.must('DELETE', `/api/channels/${id}`);
  await wait(server, 8 * DAY);
  expect(await statusOf(admin, 'GET', `/api/events?resume_point=${before}`)).toBe(410);

  const [first, ...rest] = await (await Frames.open(admin, { from: 0 })).settledFrames();
  expect(rest.map(({ data }) => data.name ?? data.body)).toEqual(['admin', 'kept']);
  const resumed = await Frames.open(admin, { from: 0, lastEventId: first.id });
  expect(await resumed.settled()).toEqual(rest.map(({ data }) => data));
});
