import {
  type FileId,
  type Message,
  previewOf,
  type RoomId,
  type MessageId,
  type StoredFile,
  type StoreReader,
  type UserId,
} from '../core/index.js';
import type { Clause, Reading, Sql } from './database.js';

// What is on record of each file. Each owner's total is kept beside it, so that no upload has to add up all the files.

const COLUMNS = ['id', 'state', 'owner', 'at', 'size', 'room', 'message', 'details'];
export const SELECT_FILES = `SELECT ${COLUMNS.join(', ')} FROM files`;

export interface FileRow extends Pick<StoredFile, 'id' | 'state' | 'owner' | 'at' | 'size'> {
  room: RoomId | null;
  message: MessageId | null;
  details: string;
}

export function toFile({ room, message, details, ...columns }: FileRow): StoredFile {
  const rest = JSON.parse(details) as Pick<StoredFile, 'name' | 'type'>;
  return { ...columns, room: room ?? undefined, message: message ?? undefined, ...rest };
}

export async function findFiles(sql: Reading, ...[rest, ...parameters]: Clause): Promise<StoredFile[]> {
  return (await sql.all<FileRow>(`${SELECT_FILES} ${rest}`, ...parameters)).map(toFile);
}

export async function storageUsed(sql: Reading, owner: UserId): ReturnType<StoreReader['storageUsed']> {
  const [{ own = 0, total = 0, unsent = 0 } = {}] = await sql.all<Record<string, number>>(
    `SELECT coalesce((SELECT bytes FROM file_totals WHERE owner = ?), 0) AS own,
       (SELECT CAST(coalesce(sum(bytes), 0) AS bigint) FROM file_totals) AS total,
       (SELECT count(*) FROM files WHERE owner = ? AND state IN ('coming', 'unsent')) AS unsent`,
    owner,
    owner,
  );
  return { own, all: total, unsent };
}

export async function saveFile(sql: Sql, file: StoredFile): Promise<void> {
  const { id, state, owner, at, size, room = null, message = null, ...details } = file;
  await dropFiles(sql, [id]);
  await sql.insert('files', COLUMNS, [[id, state, owner, at, size, room, message, JSON.stringify(details)]]);
  await sql.run(
    'INSERT INTO file_totals VALUES (?, ?) ON CONFLICT (owner) DO UPDATE SET bytes = file_totals.bytes + excluded.bytes',
    owner,
    size,
  );
}

export async function dropFiles(sql: Sql, ids: readonly FileId[]): Promise<void> {
  const named = sql.dialect.inList('id');
  await sql.run(
    `UPDATE file_totals SET bytes = file_totals.bytes - dropped.size
     FROM (SELECT owner, sum(size) AS size FROM files WHERE ${named} GROUP BY owner) AS dropped
     WHERE dropped.owner = file_totals.owner`,
    ids,
  );
  await sql.run(`DELETE FROM files WHERE ${named}`, ids);
}

export async function attachFiles(sql: Sql, { id: message, room, files = [] }: Message): Promise<void> {
  const ids = files.flatMap(({ id, hasPreview }) => (hasPreview ? [id, previewOf(id)] : [id]));
  await sql.run(
    `UPDATE files SET state = 'sent', room = ?, message = ? WHERE ${sql.dialect.inList('id')}`,
    room,
    message,
    ids,
  );
}

export function doomFiles(sql: Sql, message: MessageId): Promise<void> {
  return sql.run("UPDATE files SET state = 'doomed' WHERE message = ?", message);
}
