import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { operator } from '../operator/operator.js';
import { Pilcrow } from '../support/pilcrow.js';
import { query } from '../support/postgres.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { NEAR_NAMES, OLD_MESSAGES } from './old-habits.js';
import { released } from './release.js';

const QUERIES = ['NullPointer deploy', '"release notes"', '회의', 'ID', 'مرحبا', 'lodz', 'C++', 'byte'];

const WAYS = {
  async database({ data, databaseUrl }) {
    if (data) copyFileSync(released('trivium.db'), databaseFile(data));
    else await query(databaseUrl, readFileSync(released('postgres.sql'), 'utf8'));
  },
  backup: (storage) => operator(storage).must(['restore', released('backup.db')]),
  export: (storage) => operator(storage).must(['import', released('export.jsonl')]),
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
