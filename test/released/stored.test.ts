import { cpSync, existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { operator } from '../operator/operator.js';
import { png } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { query } from '../support/postgres.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { NEAR_NAMES, OLD_MESSAGES } from './old-habits.js';
import { released, SECOND } from './release.js';
import { OLD_NAMES } from './second-habits.js';

const QUERIES = ['NullPointer deploy', '"release notes"', '회의', 'ID', 'مرحبا', 'lodz', 'C++', 'byte'];

const WAYS = {
  async database({ data, databaseUrl }, commit) {
    if (databaseUrl) return query(databaseUrl, readFileSync(released('postgres.sql', commit), 'utf8'));
    for (const part of ['', '-files'].filter((part) => existsSync(released(`trivium.db${part}`, commit))))
      cpSync(released(`trivium.db${part}`, commit), databaseFile(data) + part, { recursive: true });
  },
  backup: (storage, commit) => operator(storage).must(['restore', released('backup.db', commit)]),
  export: (storage, commit) => operator(storage).must(['import', released('export.jsonl', commit)]),
};

test.each(Object.keys(WAYS))(
  "the first release's %s opens whole, and its messages are found in the new ways",
  async (way) => {
    const storage = await newStorage();
    await WAYS[way](storage);
    const server = await TestServer.start(storage);
    const ada = await new Pilcrow(server).logIn('ada', 'secret');
    const texts = async (client, path) => (await client.must('GET', `/api${path}`)).messages.map(({ body }) => body);
    const hits = (words) => texts(ada, `/search?q=${encodeURIComponent(words)}`);

    expect(await texts(ada, '/channels/lobby/messages')).toEqual([...OLD_MESSAGES, 'finalized']);
    for (const [n, words] of QUERIES.entries()) expect(await hits(words)).toEqual([OLD_MESSAGES[n]]);
    expect([await hits('final'), await hits('draft'), await hits('regret')]).toEqual([['finalized'], [], []]);

    const people = {};
    for (const [n, name] of NEAR_NAMES.entries()) {
      people[name] = await new Pilcrow(server).logIn(name, name);
      expect(await texts(ada, `/channels/${encodeURIComponent(name)}/messages`)).toEqual([`in the room ${n}`]);
    }
    const direct = async (name) =>
      `/channels/${(await people[name].must('POST', '/api/direct', { user: 'ada' })).id}/messages`;
    expect(await texts(people.coco, await direct('coco'))).toEqual(['the newer conversation']);
    expect(await hits('conversation')).toHaveLength(2);
    expect(await texts(people.ipek, await direct('ipek'))).toEqual([]);

    const [{ id }] = (await ada.must('GET', '/api/search?q=lodz')).messages;
    await ada.must('PATCH', `/api/messages/${id}`, { body: 'Kraków' });
    expect([await hits('lodz'), await hits('krakow')]).toEqual([[], ['Kraków']]);
  },
);

test.each(Object.keys(WAYS))("the second release's %s opens whole", async (way) => {
  const storage = await newStorage();
  await WAYS[way](storage, SECOND);
  const server = await TestServer.start(storage);
  const as = (name) => new Pilcrow(server).logIn(name, 'secret');
  const ada = await as('ada');

  const { messages } = await ada.must('GET', '/api/channels/lobby/messages');
  expect(messages.map(({ body }) => body)).toEqual([
    ...['only a name', 'the plan', 'the gifts'],
    ...[expect.stringMatching(/^build .*FAILED.* for .*ada/), 'a notice'],
  ]);
  expect((await ada.fetch('GET', messages[1].files[0].url)).bytes).toEqual(png(3, 2));
  const [gifts] = messages[2].files;
  expect([gifts.type, messages[1].files[0]]).toMatchObject(['text/plain', { type: 'image/png', width: 3, height: 2 }]);
  expect((await ada.fetch('GET', gifts.url)).headers.get('content-disposition')).toMatch(/^attachment;/);
  for (const name of OLD_NAMES) expect((await (await as(name)).send('lobby', 'still mine')).body).toBe('still mine');
  expect((await ada.must('GET', '/api/channels/mutiny/messages')).messages).toMatchObject([{ body: 'no admins here' }]);
  const di = await as('di');
  const orphan = (await di.must('GET', '/api/channels')).channels.find(({ name }) => name === 'orphan');
  expect(orphan.host, 'who was added first, though their account is younger').toBe(di.user.id);
  const { channels } = await (await as('bob')).must('GET', '/api/channels');
  expect(channels.filter(({ has_password }) => has_password).map(({ name }) => name)).toEqual(['keyed', 'vault']);
});
