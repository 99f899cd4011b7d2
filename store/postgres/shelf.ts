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
      const parts: Buffer[] = [];
      // A row at a time, so that none holds up the event loop. The driver would take bytes as hex, which is slower.
      for (let n = Math.floor(from / CHUNK_BYTES); n * CHUNK_BYTES < to; n++) {
        const [{ text = '' } = {}] = await this.sql.all<{ text?: string }>(
          "SELECT encode(bytes, 'base64')::varchar AS text FROM file_chunks WHERE file = ? AND n = ?",
          id,
          n,
        );
        parts.push(Buffer.from(text, 'base64').subarray(Math.max(0, from - n * CHUNK_BYTES), to - n * CHUNK_BYTES));
      }
      return parts;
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
