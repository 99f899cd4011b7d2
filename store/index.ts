export type { ArchiveEntry } from './archive.js';
export { messageOf, type StoreLog, StoreSetupError } from './database.js';
export { openPostgres } from './postgres/database.js';
export type { SqlStore } from './sql-store.js';
export { backUpSqlite, restoreSqlite } from './sqlite/backup.js';
export { holdsDatabase, isPartOfDatabase } from './sqlite/data-folder.js';
export { openSqlite } from './sqlite/database.js';
export { databaseFile } from './sqlite/files.js';
