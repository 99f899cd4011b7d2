import type { Dialect } from '../database.js';

const inList = (column: string): string => `${column} IN (SELECT value FROM json_each(?))`;

const markers = `
  SELECT value ->> 'room' AS room, value ->> 'after' AS seq, value ->> 'isMuted' AS is_muted
  FROM json_each(?) LIMIT -1 OFFSET 0`;

export const dialect: Dialect = {
  inList,
  markers,
  forEachMarker: (select) =>
    `SELECT value AS message FROM (${markers}) AS marker, json_each((SELECT json_group_array(message) FROM (${select})))`,
  candidates({ keys, anyRoom }) {
    const all = keys.map(({ key, isPrefix }) => `"${key}"${isPrefix ? '*' : ''}`);
    if (anyRoom.length > 0) all.push(`(${anyRoom.map((room) => `"${room}"`).join(' OR ')})`);
    return [
      `SELECT s.rowid AS seq, m.room, m.author, m.at, m.files, octet_length(m.text) AS bytes
       FROM message_search s CROSS JOIN messages m ON m.id = s.rowid WHERE message_search MATCH ?`,
      all.join(' AND '),
    ];
  },
  async setTerms(sql, ids, terms) {
    for (const [n, id] of ids.entries())
      await sql.run('UPDATE messages SET terms = ? WHERE id = ?', terms[n] ?? '', id);
  },
  index: (sql, ids) =>
    sql.run(`INSERT INTO message_search (rowid, terms) SELECT id, terms FROM messages WHERE ${inList('id')}`, ids),
  unindex: (sql, ids) =>
    sql.run(
      `INSERT INTO message_search (message_search, rowid, terms)
       SELECT 'delete', id, terms FROM messages WHERE ${inList('id')}`,
      ids,
    ),
  clearIndex: (sql) => sql.run("INSERT INTO message_search (message_search) VALUES ('delete-all')"),
};
