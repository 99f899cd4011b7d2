import { describe, expect, test } from 'vitest';
import { Frames, isMarker, replay } from '../../support/frames.js';
import { makeChannel, onTheWeb, statusOf, TIME } from '../cast.js';

const kinds = (events) => events.map(({ type, event, name, body }) => `${type} ${event} ${name ?? body ?? ''}`.trim());

describe('boot', () => {
  test('is a snapshot without the deleted, and the same as events with their tombstones', async () => {
    const { admin, ann } = await onTheWeb(['ann']);
    const [tea, gone] = [await makeChannel(ann, 'tea'), await makeChannel(ann, 'gone')];
    const [kept, erased] = [await ann.send(tea.id, 'kept'), await ann.send(gone.id, 'erased')];
    await ann.must('DELETE', `/api/messages/${erased.id}`);
    await ann.must('DELETE', `/api/channels/${gone.id}`);

    const lobby = { at: TIME, id: expect.any(String), name: 'lobby' };
    const boot = await ann.boot();
    expect(boot).toEqual({
      user: ann.user,
      resume_point: expect.toSatisfy(Number.isInteger),
      heartbeat: 20,
      users: [admin.user, ann.user],
      channels: [lobby, tea],
      messages: [kept],
      events: [
        { type: 'channel', event: 'created', ...lobby },
        { type: 'user', event: 'created', at: TIME, ...admin.user },
        { type: 'user', event: 'created', at: TIME, ...ann.user },
        { type: 'channel', event: 'created', ...tea },
        { type: 'channel', event: 'created', ...gone, name: '', deleted_at: TIME },
        { type: 'message', event: 'sent', ...kept },
        { type: 'message', event: 'sent', ...erased, body: '', deleted_at: TIME },
        { type: 'message', event: 'deleted', at: TIME, id: erased.id },
        { type: 'channel', event: 'deleted', at: TIME, id: gone.id },
      ],
    });
    expect(await replay(ann, boot.resume_point)).toEqual([]);
    expect(await replay(ann, 0)).toEqual(boot.events);
  });

  test("brings each channel's newest 1,000 messages or as few as asked, and position 0 brings all", async () => {
    const { server, admin } = await onTheWeb([]);
    await makeChannel(admin, 'tea');
    await admin.send('tea', 'only');
    const tomsg = await server.tomsgAs('admin');
    await Promise.all(Array.from({ length: 1001 }, (_, n) => tomsg.send('lobby', n)));
    const bodies = async (query) => (await admin.boot(query)).messages.map(({ body }) => body);
    expect(await bodies('?recent=2')).toEqual(['only', '999', '1000']);
    expect(await bodies('?recent=0')).toEqual([]);
    for (const query of ['', '?recent=5000']) {
      expect(await bodies(query)).toEqual(['only', ...Array.from({ length: 1000 }, (_, n) => String(n + 1))]);
    }
    expect((await replay(admin, 0)).filter(({ type }) => type === 'message')).toHaveLength(1002);
    expect(await statusOf(admin, 'GET', '/api/boot?recent=-1')).toBe(400);
  });
});

describe('the event stream', () => {
  test('has an id and one data line per event, and only the upstream events', async () => {
    const { server, admin } = await onTheWeb([]);
    const stream = await Frames.open(admin);
    expect(stream.response.headers['content-type']).toBe('text/event-stream; charset=utf-8');
    // Until it is live, it would get the message as it is by then: erased.
    await stream.settled();
    await server.addUser('ann');
    const ann = await server.pilcrowAs('ann');
    const tea = await makeChannel(ann, 'tea');
    const message = await ann.send(tea.id, 'two\nlines');
    await server.tomsgAs('ann');
    await ann.must('PATCH', `/api/messages/${message.id}`, { body: 'edited' });
    await ann.must('PATCH', `/api/channels/${tea.id}`, { topic: 'leaves' });
    await ann.must('POST', '/api/channels/lobby/leave', {});
    await ann.must('DELETE', `/api/messages/${message.id}`);
    await ann.must('DELETE', `/api/channels/${tea.id}`);

    const frames = await stream.settledFrames();
    for (const { text } of frames) expect(text).toMatch(/^id: \d+\ndata: {.*}$/);
    expect(frames.map(({ data }) => data)).toEqual([
      { type: 'user', event: 'created', at: TIME, ...ann.user },
      { type: 'channel', event: 'created', ...tea },
      { type: 'message', event: 'sent', ...message },
      { type: 'message', event: 'deleted', at: TIME, id: message.id },
      { type: 'channel', event: 'deleted', at: TIME, id: tea.id },
    ]);
  });

  test('fills a silence with heartbeats, as data with no id', async () => {
    const { admin } = await onTheWeb([], { heartbeatInterval: '50ms' });
    const { frames } = await Frames.open(admin);
    for (let beats = 0; beats < 2; beats++) expect((await frames.next()).text).toBe('data: {"type":"heartbeat"}');
  });

  test('starts after Last-Event-ID rather than resume_point', async () => {
    const { admin } = await onTheWeb([]);
    const { resume_point: from } = await admin.boot();
    for (const body of 'abc') await admin.send('lobby', body);
    const [{ id: lastEventId }] = await (await Frames.open(admin, { from })).settledFrames();
    const resumed = await Frames.open(admin, { from, lastEventId });
    await admin.send('lobby', 'd');
    expect((await resumed.settled()).map(({ body }) => body)).toEqual([...'bcd']);
  });

  test('answers 400 to a missing or malformed position, and 410 to one ahead of the log', async () => {
    const { admin } = await onTheWeb([]);
    const open = (query, headers) => statusOf(admin, 'GET', `/api/events${query}`, undefined, headers);
    expect(await open('')).toBe(400);
    for (const position of ['', 'x', '-1', '1.5', '1e3']) expect(await open(`?resume_point=${position}`)).toBe(400);
    expect(await open('?resume_point=0', { 'last-event-id': 'x' })).toBe(400);
    expect(await open('?resume_point=99999')).toBe(410);
    expect(await open('?resume_point=0', { 'last-event-id': '99999' })).toBe(410);
  });
});

describe('a change of access', () => {
  test('brings a gained room once, with its recent messages and an id on the last frame only', async () => {
    const { admin, ann } = await onTheWeb(['ann']);
    const { resume_point: from } = await ann.boot();
    const live = await Frames.open(ann, { query: '&recent=2' });
    await live.settled();
    await makeChannel(admin, 'den', 'private');
    for (const body of 'abc') await admin.send('den', body);
    await admin.must('POST', '/api/channels/den/people', { user: 'ann' });
    await admin.send('den', 'd');

    for (const stream of [live, await Frames.open(ann, { from, query: '&recent=2' })]) {
      const frames = await stream.settledFrames();
      expect(frames.map(({ id, data }) => [data.name ?? data.body, id !== undefined])).toEqual([
        ['den', false],
        ['b', false],
        ['c', true],
        ['d', true],
      ]);
    }
    const fromTheStart = (await replay(ann, 0)).filter(({ type }) => type !== 'user');
    expect(fromTheStart.map(({ name, body }) => name ?? body)).toEqual(['lobby', 'den', ...'abcd']);
  });

  test('shows a lost room as deleted, with none of its text', async () => {
    const { admin, ann } = await onTheWeb(['ann']);
    const { resume_point: beforeGain } = await ann.boot();
    await makeChannel(admin, 'den', 'private', 'ann');
    const { resume_point: beforeLoss } = await ann.boot();
    await admin.send('den', 'secret');
    await admin.must('DELETE', '/api/channels/den/people/ann');

    expect(kinds(await replay(ann, beforeLoss))).toEqual(['channel deleted']);
    expect(kinds(await replay(ann, beforeGain))).toEqual(['channel created', 'channel deleted']);
    expect(kinds((await replay(ann, 0)).filter(({ type }) => type !== 'user'))).toEqual(['channel created lobby']);
  });

  test('does not upset a replay from position 0, wherever it is resumed', async () => {
    const { admin, ann } = await onTheWeb(['ann']);
    await makeChannel(admin, 'gained', 'private');
    await makeChannel(admin, 'lost', 'members');
    for (const room of ['gained', 'lost', 'lobby']) await admin.send(room, `early in ${room}`);
    await admin.must('POST', '/api/channels/gained/people', { user: 'ann' });
    await admin.must('PATCH', '/api/channels/lost', { access: 'private' });
    await ann.must('POST', '/api/channels/lobby/leave', {});
    await ann.must('POST', '/api/channels/lobby/join', {});
    for (const room of ['gained', 'lost', 'lobby']) await admin.send(room, `late in ${room}`);

    const frames = await (await Frames.open(ann, { from: 0 })).settledFrames();
    const events = frames.map(({ data }) => data);
    expect(events).toEqual((await ann.boot()).events.filter((event) => !isMarker(event)));
    for (const [index, { id: lastEventId }] of frames.entries()) {
      const resumed = await Frames.open(ann, { from: 0, lastEventId });
      expect(await resumed.settled(), lastEventId).toEqual(events.slice(index + 1));
    }
  });
});
