import type { FileId, Sink } from '../../core/index.js';
import type { Reading, WholeShelf } from '../database.js';
import { CHUNK_BYTES, inPieces, PieceSink } from '../pieces.js';

/** Even where the server's default is to commit without a flush. */
const DURABLY = `CASE WHEN current_setting('synchronous_commit') = 'off'
  THEN set_config('synchronous_commit', 'on', true) = 'on' ELSE true END`;

/** Files as rows. Outside a transaction, each piece is committed by itself. */
export class RowShelf implements WholeShelf {
  constructor(private readonly sql: Pick<Reading, 'all'>) {}

  create(id: FileId): Promise<Sink> {
    const write = async (piece: Buffer, offset: number): Promise<void> => {
      const rows = Array.from({ length: Math.ceil(piece.length / CHUNK_BYTES) }, (_, n) => [
        offset / CHUNK_BYTES + n,
        piece.subarray(n * CHUNK_BYTES, (n + 1) * CHUNK_BYTES),
      ]);
      await this.sql.all(
        `INSERT INTO file_chunks SELECT ?, n, bytes
         FROM (VALUES ${rows.map(() => '(?::bigint, ?::bytea)').join()}) AS given (n, bytes) WHERE ${DURABLY}`,
        id,
        ...rows.flat(),
      );
    };
    const nothing = (): Promise<void> => Promise.resolve();
    return Promise.resolve(new PieceSink({ write, flush: nothing, close: nothing }));
  }

  read(id: FileId, start: number, end: number): AsyncIterable<Buffer> {
    return inPieces(start, end, async (from, to) => {
      const rows = await this.sql.all<{ n: number; bytes: Buffer }>(
        'SELECT n, bytes FROM file_chunks WHERE file = ? AND n >= ? AND n < ? ORDER BY n',
        ...[id, Math.floor(from / CHUNK_BYTES), Math.ceil(to / CHUNK_BYTES)],
      );
      return rows.map(({ n, bytes }) => bytes.subarray(Math.max(0, from - n * CHUNK_BYTES), to - n * CHUNK_BYTES));
    });
  }

  /** In steps, since one statement for a large file would run out of time. */
  async erase(ids: readonly FileId[]): Promise<void> {
    const some = `DELETE FROM file_chunks
      WHERE (file, n) IN (SELECT file, n FROM file_chunks WHERE file = ANY(?) LIMIT 200) RETURNING n`;
    while ((await this.sql.all(some, ids)).length > 0);
  }

  /** A snapshot keeps the rows that it needs. */
  isBeingCopied(): boolean {
    return false;
  }

  async has(id: FileId, size: number): Promise<boolean> {
    const [stored] = await this.sql.all<{ size: number }>(
      'SELECT coalesce(sum(octet_length(bytes)), 0) AS size FROM file_chunks WHERE file = ?',
      id,
    );
    return stored?.size === size;
  }

  requireEmpty(): void {
    // Rows come back with a rollback.
  }

  async clear(): Promise<void> {
    await this.sql.all('DELETE FROM file_chunks');
  }
}
