import { type Dialect } from '../database.js';
import { SELECT_CANDIDATES } from '../search-index.js';

const inList = (column: string): string => `${column} = ANY(?)`;

const markers = `
  SELECT room, after AS seq, "isMuted" AS is_muted
  FROM json_to_recordset(?::json) AS given (room bigint, after bigint, "isMuted" boolean)`;

export const dialect: Dialect = {
  inList,
  markers,
  forEachMarker: (select) => `SELECT message FROM (${markers}) AS marker, LATERAL (${select}) AS found`,
  candidates({ keys, anyRoom }) {
    const all = keys.map(({ key, isPrefix }) => `'${key}'${isPrefix ? ':*' : ''}`);
    if (anyRoom.length > 0) all.push(`(${anyRoom.map((room) => `'${room}'`).join(' | ')})`);
    // OFFSET keeps the planner from walking the messages in their order, and working out the keys of each.
    return [
      `${SELECT_CANDIDATES}
       WHERE array_to_tsvector(string_to_array(terms, ' ')) @@ ?::tsquery OFFSET 0`,
      all.join(' & '),
    ];
  },
  setTerms: (sql, ids, terms) =>
    sql.run(
      `UPDATE messages SET terms = given.terms FROM unnest(?::bigint[], ?::text[]) AS given (id, terms)
       WHERE messages.id = given.id`,
      ids,
      terms,
    ),
  index: () => Promise.resolve(),
  unindex: () => Promise.resolve(),
  clearIndex: () => Promise.resolve(),
};
