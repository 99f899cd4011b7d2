import { statSync } from 'node:fs';
import { type Examination, examineContents } from '../examination.js';
import { messageOf } from '../failures.js';
import { connect, hasCode } from './connect.js';
import { databaseFile } from './files.js';
import { formatVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { FolderShelf } from './shelf.js';

/** It reads every page. */
export async function examineSqlite(folder: string): Promise<Examination> {
  const file = databaseFile(folder);
  const outside = { latestFormat: MIGRATIONS.length, bytes: statSync(file).size };
  const shelf = new FolderShelf(file);
  // Or a file that is erased meanwhile would count as lost.
  const [connection, hold] = [connect(file, { readonly: true }), shelf.hold()];
  try {
    connection.exec('BEGIN');
    const format = formatVersion(connection, MIGRATIONS.length);
    const faults = (connection.prepare('PRAGMA integrity_check(3)').pluck().all() as string[]).filter(
      (line) => line !== 'ok',
    );
    const sql = { all: <Row>(text: string) => Promise.resolve(connection.prepare(text).all() as Row[]) };
    const contents = await examineContents(sql, shelf, format);
    return { ...outside, ...contents, format, damage: [...faults, ...contents.damage] };
  } catch (error) {
    if (!hasCode(error, 'SQLITE_CORRUPT') && !hasCode(error, 'SQLITE_NOTADB')) throw error;
    return { ...outside, format: MIGRATIONS.length, damage: [messageOf(error)], lostFiles: [] };
  } finally {
    connection.close();
    hold?.close();
  }
}
