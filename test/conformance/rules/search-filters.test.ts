import { expect, test } from 'vitest';
import { DAY, HOUR, makeChannel, onTheWeb, textsOf } from '../cast.js';

const finder =
  (client) =>
  (query, more = '') =>
    textsOf(client, `/search?q=${encodeURIComponent(query)}${more}`);

test('from: and in: narrow a search, with words or without', async () => {
  const { ann, bob, ['Zoë Q']: zoe } = await onTheWeb(['ann', 'bob', 'Zoë Q']);
  await makeChannel(ann, 'Big plans');
  await makeChannel(bob, 'secret', 'private');
  await ann.send('lobby', 'tea at four');
  await bob.send('lobby', 'tea, said bob');
  await zoe.send('Big plans', 'tea party');
  await bob.send('Big plans', 'coffee from:bob');
  await bob.send('secret', 'tea for one');
  await bob.send((await bob.must('POST', '/api/direct', { user: 'ann' })).id, 'tea for two');
  await bob.must('DELETE', `/api/messages/${(await bob.send('lobby', 'tea, deleted')).id}`);
  const find = finder(ann);

  expect(await find('tea from:bob')).toEqual(['tea, said bob', 'tea for two']);
  expect(await find('FROM:@bob')).toEqual(['tea, said bob', 'coffee from:bob', 'tea for two']);
  expect(await find('from:me from:zoë_q')).toEqual(['tea at four', 'tea party']);
  expect(await find('in:#big_plans')).toEqual(['tea party', 'coffee from:bob']);
  expect(await find('in:lobby tea from:bob')).toEqual(['tea, said bob']);
  expect(await find('in:@bob')).toEqual(['tea for two']);
  expect(await find('in:lobby', '&channel=Big plans')).toEqual([]);
  expect(await find('"from:bob"')).toEqual(['coffee from:bob']);
  expect(await find('tea has:file')).toEqual([]);
  expect(await ann.must('GET', '/api/search?q=from:bob&limit=1')).toMatchObject({
    messages: [{ body: 'tea for two' }],
    more: true,
  });
});

test("before: and after: leave out the day that they name, in the searcher's time", async () => {
  const { server, ann } = await onTheWeb(['ann']);
  server.clock.advance((new Date().setUTCHours(47, 0, 0) - Date.now()) * 1000);
  const days = [];
  for (const text of ['first', 'second', 'third']) {
    days.push((await ann.send('lobby', text)).at.slice(0, 10));
    server.clock.advance(DAY - HOUR / 60);
  }
  const find = finder(ann);
  expect([await find(`before:${days[1]}`), await find(`after:${days[1]}`)]).toEqual([['first'], ['third']]);
  expect(await find(`after:${days[0]} before:${days[2]}`)).toEqual(['second']);
  expect(await find(`after:${days[1]}`, '&utc_offset=120')).toEqual(['second', 'third']);
  expect(await find('before:2999-01-01 after:1000-01-01')).toHaveLength(3);
});

test('a filter that names nothing is refused with its cause, and a private room is like none', async () => {
  const { ann, bob } = await onTheWeb(['ann', 'bob']);
  await makeChannel(bob, 'secret', 'private');
  for (const [query, status, cause] of [
    ['from:nobody', 404, 'from: names nobody'],
    ['in:nowhere', 404, 'in: names no room'],
    ['in:secret', 404, 'in: names no room'],
    ['before:yesterday', 400, 'before: takes a date'],
    ['after:2025-02-30', 400, 'after: takes a date'],
    ['has:fun', 400, 'has: takes only file'],
  ]) {
    expect(await ann.request('GET', `/api/search?q=${query}`)).toMatchObject({
      status,
      body: expect.stringContaining(cause),
    });
  }
});
