import Sqlite from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { eventually } from './wire.js';

/** Another connection to a running server's database. */
export function opened(file) {
  const connection = new Sqlite(file);
  onTestFinished(() => void connection.close());
  return connection;
}

/** SQLite's own wait for the lock would block the event loop, which a server in this process needs to let go of it. */
export function whenUnlocked(connection, sql) {
  connection.pragma('busy_timeout = 0');
  return eventually(() => connection.exec(sql));
}
