import { closeSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { FileId } from '../../core/index.js';
import type { StoreLog } from '../database.js';
import { CHUNK_BYTES, lacksBytes } from '../pieces.js';
import { connect, type Connection } from './connect.js';
import { flush, handOver, heirIn } from './files.js';
import type { FolderShelf } from './shelf.js';

// A backup is one file, so it holds the shelf as rows.

/** Adds the bytes of its files to a copy of the database, which nobody else has open. */
export function pack(copy: string, shelf: FolderShelf, log: StoreLog): void {
  const connection = connect(copy);
  try {
    if (!knowsFiles(connection)) return;
    connection.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF');
    const next = connection.prepare<[string], { id: FileId; size: number }>(
      "SELECT id, size FROM files WHERE id > ? AND size > 0 AND state NOT IN ('coming', 'doomed') ORDER BY id LIMIT 1",
    );
    const insert = connection.prepare('INSERT OR IGNORE INTO file_chunks VALUES (?, ?, ?)');
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let stored = next.get(''); stored; stored = next.get(stored.id)) {
      const { id, size } = stored;
      if (shelf.sizeOf(id) !== size) {
        log.warn(lacksBytes(id));
        continue;
      }
      withFile(openSync(shelf.pathOf(id), 'r'), (file) => {
        for (let n = 0, length; (length = readSync(file, chunk)) > 0; n++) insert.run(id, n, chunk.subarray(0, length));
      });
    }
  } finally {
    connection.close();
  }
}

/** If the database was a backup until now, moves its files to the shelf. After a kill it begins again. */
export function unpack(connection: Connection, shelf: FolderShelf): void {
  if (!knowsFiles(connection)) return;
  const next = connection
    .prepare<[string], FileId>('SELECT file FROM file_chunks WHERE file > ? ORDER BY file LIMIT 1')
    .pluck();
  if (next.get('') === undefined) return;
  shelf.prepare();
  const chunks = connection
    .prepare<[string], Buffer>('SELECT bytes FROM file_chunks WHERE file = ? ORDER BY n')
    .pluck();
  for (let id = next.get(''); id !== undefined; id = next.get(id)) {
    if (!/^[\w-]+$/.test(id)) throw new Error('the id of a file is damaged');
    const wanted = id;
    withFile(openSync(shelf.pathOf(id), 'w', 0o600), (file) => {
      for (const chunk of chunks.iterate(wanted)) writeFileSync(file, chunk);
      fsyncSync(file);
    });
    handOver(shelf.pathOf(id), heirIn(shelf.folder));
  }
  flush(shelf.folder);
  // Should the rewrite not come about, the next clean stop makes it.
  connection.exec('DELETE FROM file_chunks; UPDATE erasure SET is_due = 1; VACUUM; UPDATE erasure SET is_due = 0');
}

/** An older format does not. */
function knowsFiles(connection: Connection): boolean {
  return connection.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'file_chunks'").get() !== undefined;
}

function withFile(descriptor: number, work: (descriptor: number) => void): void {
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
