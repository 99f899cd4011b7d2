import { expect, test } from 'vitest';
import { MIB } from '../support/files.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { operator } from './operator.js';

/** The lines of an export in which ann and an anonymous guest have written, and a way to write them out again. */
async function exported() {
  const server = await TestServer.setUp();
  await server.addUser('ann');
  await (await server.pilcrowAs('ann')).sendFile('lobby', 'plan.txt', 'a plan', 'hello');
  await (await server.forstAsGuest('lobby')).send('lobby', 'from a guest');
  await server.stop();
  const text = await operator(server.options).must(['export', '-']);
  return (change) => {
    const lines = text.trim().split('\n').slice(0, -1).map(JSON.parse);
    const kept = lines.filter((line) => change(line) !== 'drop');
    return [...kept, { end: { lines: kept.length } }].map((line) => JSON.stringify(line)).join('\n');
  };
}

test('what no server could have stored is refused, with its line and the limit or the form', async () => {
  const [changed, storage] = [await exported(), await newStorage()];
  const { must, refused } = operator(storage);
  const long = changed(({ message }) => message?.text === 'hello' && (message.text = 'x '.repeat(10 * MIB)));
  const cases = [
    [long, /line \d+: the text has 20971520 bytes, over the limit of 16777216, which --max-message-size can raise/],
    [changed(({ record }) => record?.kind === 'user' && (record.record.name = 'n'.repeat(1e5))), /user.name: .*63/],
    [changed(({ record }) => record?.kind === 'room' && (record.record.topic = 't'.repeat(1025))), /topic: .*1024/],
    [changed(({ file }) => file && (file.id = 'plan')), /line \d+: file.id: .* F and 32 lower-case hex digits/],
  ];
  for (const [input, fault] of cases) expect(await refused(['import', '-'], input)).toMatch(fault);
  await must(['import', '-', '--max-message-size', '20MiB'], long);
});

test('users who lack `introduced` are shown, and before their messages', async () => {
  const [changed, storage] = [await exported(), await newStorage()];
  const input = changed(({ record, event }) => {
    delete record?.record.introduced;
    return event?.type.match(/^user-introduced|^guest-admitted/) && 'drop';
  });
  await operator(storage).must(['import', '-'], input);
  const admin = await (await TestServer.start(storage)).pilcrowAs('admin');
  const [boot, stream] = [await admin.boot(), await admin.stream({ from: 0 })];
  await stream.next({ body: 'from a guest' });
  for (const events of [boot.events, stream.events.all]) {
    const told = events.flatMap(({ type, name, body }) => (type === 'channel' ? [] : (name ?? body.slice(0, 5))));
    expect(told).toEqual(['admin', 'ann', 'hello', expect.stringMatching(/^guest-/), 'from ']);
  }
});
