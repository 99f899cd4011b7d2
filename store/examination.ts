import type { Micros, Stamp } from '../core/index.js';
import type { Reading, WholeShelf } from './database.js';
import type { FileRow } from './files.js';

/** What a look at a database shows. Looking changes nothing, and a gateway may be serving it. */
export interface Examination {
  /** 0 for an empty database. */
  readonly format: number;
  readonly latestFormat: number;
  readonly bytes: number;
  /** When the last event was stored. */
  readonly lastAt?: Micros;
  readonly damage: readonly string[];
  /** The ids of files whose bytes are missing or cut short. */
  readonly lostFiles: readonly string[];
  /** Of a database server: how far its clock is ahead of ours, and whether it flushes its commits. */
  readonly server?: { readonly aheadMs: number; readonly isDurable: boolean };
}

const FIRST_FORMAT_WITH_FILES = 7;

/** The part of an examination that is the same on both databases. */
export async function examineContents(
  sql: Pick<Reading, 'all'>,
  shelf: Pick<WholeShelf, 'has'>,
  format: number,
): Promise<Pick<Examination, 'lastAt' | 'damage' | 'lostFiles'>> {
  if (format === 0) return { damage: [], lostFiles: [] };
  const [head] = await sql.all<Stamp & { newest: number | null }>(
    'SELECT seq, at, (SELECT max(seq) FROM events) AS newest FROM head',
  );
  const files =
    format < FIRST_FORMAT_WITH_FILES
      ? []
      : await sql.all<Pick<FileRow, 'id' | 'size'>>("SELECT id, size FROM files WHERE state IN ('sent', 'picture')");
  const lostFiles: string[] = [];
  for (const { id, size } of files) if (!(await shelf.has(id, size))) lostFiles.push(id);
  const isInStep = head !== undefined && head.seq >= (head.newest ?? 0);
  return { lastAt: head?.at, damage: isInStep ? [] : ['its sequence stands before its last event'], lostFiles };
}
