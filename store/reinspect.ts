import type { Attachment, Content, FileId, Inspector, StoredFile } from '../core/index.js';
import type { Database, Sql, StoreLog } from './database.js';
import { messageOf } from './failures.js';
import { findFiles, saveFile } from './files.js';

const STEP = 50;
const REPORT_EVERY_MS = 2000;

/** For the files of an import, whose types another version may have read. */
export async function askToReinspect(sql: Sql): Promise<void> {
  await sql.run('DELETE FROM reinspecting');
  await sql.run("INSERT INTO reinspecting SELECT id FROM files WHERE state IN ('unsent', 'sent')");
}

/**
 * Reads the type and the sides of the files that are listed in `reinspecting` from their bytes again. Each step commits
 * with the removal of its rows, so any process can go on from where another was killed.
 */
export async function reinspect(database: Database, inspect: Inspector, log: StoreLog): Promise<void> {
  for (let done = 0, reportedAt = performance.now(); ;) {
    const rows = await database.sql.all<{ id: FileId }>('SELECT id FROM reinspecting ORDER BY id LIMIT ?', STEP);
    if (rows.length === 0) return;
    const ids = rows.map(({ id }) => id);
    const listed = database.sql.dialect.inList('id');
    const contents = new Map<FileId, Content>();
    for (const { id, size } of (await findFiles(database.sql, `WHERE ${listed}`, ids)).filter(mayBeMedia)) {
      // One lost file must not keep the server from starting.
      await inspect({ size, read: (start, end) => database.shelf.read(id, start, end) }).then(
        (content) => contents.set(id, content),
        (error: unknown) => {
          log.warn(`The file ${id} could not be read, and keeps its type: ${messageOf(error)}`);
        },
      );
    }
    await database.write(async (sql) => {
      // Read again under the lock, since another process may have sent or deleted some.
      for (const file of await findFiles(sql, `WHERE ${listed}`, ids)) await correct(sql, file, contents.get(file.id));
      await sql.run(`DELETE FROM reinspecting WHERE ${listed}`, ids);
    });
    done += ids.length;
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue;
    log.info(`Checking the types of files: ${done.toLocaleString('en')} so far. It is safe to interrupt`);
    reportedAt = performance.now();
  }
}

/** A preview has no name, and its type is in no message. */
function mayBeMedia({ name, type }: StoredFile): boolean {
  return name !== '' && /^(?:image|audio|video)\/|\/ogg$/.test(type);
}

/** A message has a copy of what is known of each of its files. */
async function correct(sql: Sql, file: StoredFile, content: Content | undefined): Promise<void> {
  if (!content) return;
  const { type, width, height } = content;
  if (type === file.type && width === file.width && height === file.height) return;
  await saveFile(sql, { ...file, type, width, height });
  if (file.message === undefined) return;
  const [row] = await sql.all<{ files: string | null }>('SELECT files FROM messages WHERE id = ?', file.message);
  if (!row?.files) return;
  const files = (JSON.parse(row.files) as Attachment[]).map((each) =>
    each.id === file.id ? { ...each, type, width, height } : each,
  );
  await sql.run('UPDATE messages SET files = ? WHERE id = ?', JSON.stringify(files), file.message);
}
