import type { Change, Message, Sink, Stamp, StoredFile } from '../core/index.js';
import { type Reading, type Sql, type StoreLog, type Value, type WholeShelf } from './database.js';
import { type FileRow, SELECT_FILES, toFile } from './files.js';
import { lacksBytes } from './pieces.js';
import { Reader, SELECT_EVENTS } from './reader.js';
import { askToReinspect } from './reinspect.js';
import { type EventRow, fromEventRow, MESSAGE_COLUMNS, type MessageRow, type StoredEvent, toMessage } from './rows.js';
import { StoreSetupError } from './setup-error.js';
import { Writer } from './writer.js';

const ROWS_AT_ONCE = 200;
/** Without what follows from other messages. */
const SELECT_MESSAGES = `
  SELECT ${MESSAGE_COLUMNS.join(', ')},
    (SELECT online FROM room_calls WHERE message = id) AS online
  FROM messages`;

/** A whole store is its head, then its records, its files, its messages and its events. A file's bytes follow it. */
export type ArchiveEntry =
  | { head: Stamp }
  | { record: Change }
  | { file: StoredFile }
  | { bytes: Buffer }
  | { message: Message }
  | { event: StoredEvent };

export async function* readArchive(sql: Reading, shelf: WholeShelf, log: StoreLog): AsyncGenerator<ArchiveEntry> {
  yield { head: await new Reader(sql).head() };
  for await (const record of readRecords(sql)) yield { record };
  for await (const row of scan<FileRow>(sql, SELECT_FILES, 'id', '')) {
    if (row.state === 'coming' || row.state === 'doomed') continue;
    yield { file: toFile(row) };
    if (await shelf.has(row.id, row.size)) for await (const bytes of shelf.read(row.id, 0, row.size)) yield { bytes };
    else log.warn(lacksBytes(row.id));
  }
  for await (const row of scan<MessageRow>(sql, SELECT_MESSAGES, 'id', 0)) yield { message: toMessage(row) };
  for await (const row of scan<EventRow>(sql, SELECT_EVENTS, 'seq', 0)) yield { event: fromEventRow(row) };
}

export async function* readRecords(sql: Reading): AsyncGenerator<Change> {
  for await (const { entry } of scan<{ key: string; entry: string }>(
    sql,
    'SELECT key, entry FROM records',
    'key',
    '',
  )) {
    yield JSON.parse(entry) as Change;
  }
}

async function* scan<Row>(sql: Reading, select: string, key: keyof Row & string, start: Value): AsyncGenerator<Row> {
  for (let after = start; ;) {
    const rows = await sql.all<Row>(`${select} WHERE ${key} > ? ORDER BY ${key} LIMIT ?`, after, ROWS_AT_ONCE);
    yield* rows;
    const last = rows.at(-1);
    if (!last) return;
    after = last[key] as Value;
  }
}

export async function requireNoUsers(sql: Sql): Promise<void> {
  const users = await sql.all("SELECT 1 FROM records WHERE key LIKE 'user/%' LIMIT 1");
  if (users.length > 0) throw new StoreSetupError('This server already has users. Import into an empty one.');
}

/** Puts the entries in the place of all that is stored. */
export async function writeArchive(sql: Sql, shelf: WholeShelf, entries: AsyncIterable<ArchiveEntry>): Promise<void> {
  shelf.requireEmpty();
  const writer = new Writer(sql);
  await writer.clear();
  await shelf.clear();
  try {
    await writeRows(writer, shelve(entries, shelf));
    await askToReinspect(sql);
  } catch (error) {
    // A folder does not roll back.
    await shelf.clear().catch(() => undefined);
    throw error;
  }
}

/** Puts the bytes on the shelf, and passes all else on. */
async function* shelve(entries: AsyncIterable<ArchiveEntry>, shelf: WholeShelf): AsyncGenerator<ArchiveEntry> {
  let file: StoredFile | undefined;
  let sink: Sink | undefined;
  try {
    for await (const entry of entries) {
      if ('bytes' in entry) {
        if (file) await (sink ??= await shelf.create(file.id)).write(entry.bytes);
        continue;
      }
      await sink?.end();
      [sink, file] = [undefined, 'file' in entry ? entry.file : undefined];
      yield entry;
    }
    await sink?.end();
  } catch (error) {
    await sink?.abort();
    throw error;
  }
}

async function writeRows(writer: Writer, entries: AsyncIterable<ArchiveEntry>): Promise<void> {
  let held: ArchiveEntry[] = [];
  const write = async (): Promise<void> => {
    for (const entry of held) if ('head' in entry) await writer.setHead(entry.head);
    await writer.changeRecords(held.flatMap((entry) => ('record' in entry ? entry.record : [])));
    for (const entry of held) if ('file' in entry) await writer.saveFile(entry.file);
    await writer.insertMessages(held.flatMap((entry) => ('message' in entry ? entry.message : [])));
    await writer.insertEvents(held.flatMap((entry) => ('event' in entry ? entry.event : [])));
    held = [];
  };
  for await (const entry of entries) if (held.push(entry) === ROWS_AT_ONCE) await write();
  await write();
}
