import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { MIGRATIONS as POSTGRES } from '../../store/postgres/migrations.js';
import { MIGRATIONS as SQLITE } from '../../store/sqlite/migrations.js';

/** Somebody's database has run each of these. A new migration adds a line, and no line ever changes. */
const DIGESTS = [
  { sqlite: '0abc20d324247063', postgres: 'b9c087da5f558c49' },
  { sqlite: 'd51ce5e3396fca1c', postgres: '7d364fc12bfc9208' },
  { sqlite: 'e3b0c44298fc1c14', postgres: '30236dd092d733e1' },
  { sqlite: 'e3b0c44298fc1c14', postgres: 'e3b0c44298fc1c14' },
  { sqlite: 'da150b470e448fef', postgres: 'da150b470e448fef' },
  { sqlite: 'd1b95d3043a2aaa8', postgres: '32da920f2005fa17' },
  { sqlite: 'f010489ab84eeb0d', postgres: '745e14f0ae14ddff' },
  { sqlite: 'e3b0c44298fc1c14', postgres: 'e3b0c44298fc1c14' },
  { sqlite: 'f622904ca7d92ce2', postgres: 'e3b0c44298fc1c14' },
  { sqlite: 'e3b0c44298fc1c14', postgres: 'e3b0c44298fc1c14' },
  { sqlite: '2512cb0a1cfc51f8', postgres: '167af56acfff81f7' },
];

const digest = (migration) => createHash('sha256').update(migration).digest('hex').slice(0, 16);

test('both databases have every migration, and none has changed', () => {
  expect(SQLITE.map(digest)).toEqual(DIGESTS.map(({ sqlite }) => sqlite));
  expect(POSTGRES.map(digest)).toEqual(DIGESTS.map(({ postgres }) => postgres));
});
