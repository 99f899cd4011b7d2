import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type GatewayId, OutcomeUnknown, Refusal } from '../../core/index.js';
import { type Database, messageOf, type Sql, type StoreLog, unavailable } from '../database.js';
import { SqlStore } from '../sql-store.js';
import { SqliteConnection } from './connection.js';
import { connect, hasCode } from './connect.js';
import { type FolderLock, lockFolder, prepareFolder } from './data-folder.js';
import { databaseFile } from './files.js';
import { MIGRATIONS } from './migrations.js';
import { LOCK_WAIT_MS, openWriter, WAL_LIMIT_BYTES } from './open-writer.js';

const LOCK_RETRY_MS = 2;
const WAL_CHECK_MS = 1000;

/** Opens the database in a data folder, making or upgrading it first if need be. */
export async function openSqlite(folder: string, log: StoreLog, migrations = MIGRATIONS): Promise<SqlStore> {
  prepareFolder(folder);
  return SqlStore.open(new SqliteDatabase(folder, databaseFile(folder), migrations, log), log);
}

export class SqliteDatabase implements Database {
  /** A connection of its own, so that readers never see an open transaction's writes. */
  readonly sql: SqliteConnection;
  readonly #writer: SqliteConnection;
  #serving: { gateway: GatewayId; lock: FolderLock; walCheck: NodeJS.Timeout } | undefined;

  constructor(
    private readonly folder: string,
    private readonly file: string,
    migrations: readonly string[],
    private readonly log: StoreLog,
  ) {
    this.#writer = new SqliteConnection(openWriter(folder, file, migrations, log));
    this.sql = this.#openReader();
  }

  async snapshot<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    const reader = this.#openReader();
    try {
      await reader.run('BEGIN');
      return await work(reader);
    } finally {
      reader.raw.close();
    }
  }

  async write(work: (sql: Sql) => Promise<void>): Promise<void> {
    await this.#begin();
    try {
      await work(this.#writer);
      await this.#writer.run('COMMIT').catch((error: unknown) => {
        // The commit is in the log by the time that it is flushed, and recovery may find it there.
        throw error instanceof Refusal && hasCode(error.cause, 'SQLITE_IOERR_FSYNC')
          ? new OutcomeUnknown(error.cause)
          : error;
      });
    } finally {
      if (this.#writer.raw.inTransaction) await this.#writer.run('ROLLBACK');
    }
  }

  async writeAlone(work: (sql: Sql) => Promise<void>): Promise<void> {
    const lock = lockFolder(this.folder);
    try {
      await this.write(work);
    } finally {
      lock.close();
    }
  }

  watch(): void {
    // SQLite has no way to call; the gateway's regular look at the head finds what others wrote.
  }

  serve(gateway: GatewayId): Promise<void> {
    return new Promise((resolve) => {
      const lock = lockFolder(this.folder);
      const walCheck = setInterval(() => {
        const size = statSync(`${this.file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
        if (size > WAL_LIMIT_BYTES) this.#emptyWal();
      }, WAL_CHECK_MS).unref();
      this.#serving = { gateway, lock, walCheck };
      resolve();
    });
  }

  deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]> {
    const serving = this.#serving;
    return Promise.resolve(serving ? gateways.filter((gateway) => gateway !== serving.gateway) : []);
  }

  cutOff(): void {
    // Only another process's lock can keep SQLite waiting, and that wait is short.
  }

  close(): Promise<void> {
    clearInterval(this.#serving?.walCheck);
    this.sql.raw.close();
    if (this.#serving) this.#eraseRemnants();
    // The log still holds the text of whatever was deleted.
    this.#emptyWal();
    this.#writer.raw.close();
    this.#serving?.lock.close();
    return Promise.resolve();
  }

  /** Waits for the write lock between turns of the event loop, where SQLite itself would block it. */
  async #begin(): Promise<void> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        await this.#writer.run('BEGIN IMMEDIATE');
        return;
      } catch (error) {
        if (!(error instanceof Refusal && hasCode(error.cause, 'SQLITE_BUSY'))) throw error;
        if (performance.now() > deadline) throw unavailable(error.cause, 'Another process has the database locked');
        await sleep(LOCK_RETRY_MS);
      }
    }
  }

  /**
   * `secure_delete` wipes a row where it is, but not the copies left in pages that it was moved out of earlier. Only
   * writing the file afresh gets rid of those.
   */
  #eraseRemnants(): void {
    const { raw } = this.#writer;
    try {
      if (!raw.prepare('SELECT 1 FROM erasure WHERE is_due').get()) return;
      raw.exec('PRAGMA temp_store = FILE; VACUUM; UPDATE erasure SET is_due = 0');
    } catch (error) {
      const outcome = 'so deleted text may remain in its files. The next stop tries again';
      this.log.warn(`Could not rewrite the database (${messageOf(error)}), ${outcome}`);
    }
  }

  #emptyWal(): void {
    try {
      this.#writer.raw.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // A transaction is open or the disk is full. Nothing is lost, and a later checkpoint does the same.
    }
  }

  #openReader(): SqliteConnection {
    return new SqliteConnection(connect(this.file, { readonly: true }));
  }
}
