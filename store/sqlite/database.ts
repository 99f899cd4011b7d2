import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { type GatewayId, Refusal } from '../../core/index.js';
import { type Clause, type Database, type Reading, type Sql, type StoreLog, type WholeShelf } from '../database.js';
import { messageOf, unavailable } from '../failures.js';
import { SqlStore } from '../sql-store.js';
import { type Channel, LocalChannel, ThreadChannel } from './channels.js';
import { connect, hasCode } from './connect.js';
import { type FolderLock, lockFolder, prepareFolder } from './data-folder.js';
import { dialect } from './dialect.js';
import { databaseFile } from './files.js';
import { MIGRATIONS } from './migrations.js';
import { LOCK_WAIT_MS, openWriter, WAL_LIMIT_BYTES, WRITER_PRAGMAS } from './open-writer.js';
import { RestoreJournal } from './restore-journal.js';
import { FolderShelf } from './shelf.js';
import { Transaction } from './transaction.js';

const LOCK_RETRY_MS = 2;
const WAL_CHECK_MS = 1000;

/** Opens the database in a data folder, making or upgrading it first if need be. */
export async function openSqlite(folder: string, log: StoreLog, migrations = MIGRATIONS): Promise<SqlStore> {
  prepareFolder(folder);
  return SqlStore.open(new SqliteDatabase(folder, databaseFile(folder), migrations, log), log);
}

interface Serving {
  readonly gateway: GatewayId;
  readonly lock: FolderLock;
  readonly walCheck: NodeJS.Timeout;
}

/**
 * A command works on its own thread. A gateway leaves its writes to a second and its reads to a third, so that neither
 * a flush nor a search holds up the event loop. Only lookups of one row stay there.
 */
export class SqliteDatabase implements Database {
  readonly sql: Reading;
  readonly shelf: FolderShelf;
  readonly #local: { readonly writer: LocalChannel; readonly reader: LocalChannel };
  #threads: { readonly writer: ThreadChannel; readonly reader: ThreadChannel } | undefined;
  #serving: Serving | undefined;

  constructor(
    private readonly folder: string,
    private readonly file: string,
    migrations: readonly string[],
    private readonly log: StoreLog,
  ) {
    // A reader has a connection of its own, so that it never sees an open transaction's writes.
    this.#local = { writer: new LocalChannel(openWriter(folder, file, migrations, log)), reader: this.#openReader() };
    this.sql = readingOn(() => this.#channels.reader, this.#local.reader);
    this.shelf = new FolderShelf(file);
  }

  get #channels(): { readonly writer: Channel; readonly reader: Channel } {
    return this.#threads ?? this.#local;
  }

  async snapshot<Result>(work: (sql: Reading, shelf: WholeShelf) => Promise<Result>): Promise<Result> {
    const [hold, reader] = [this.shelf.hold(), this.#openReader()];
    try {
      await reader.execute([['run', 'BEGIN', []]]);
      return await work(
        readingOn(() => reader, reader),
        this.shelf,
      );
    } finally {
      reader.connection.close();
      hold?.close();
    }
  }

  async write(work: (sql: Sql) => Promise<void>): Promise<void> {
    const { writer } = this.#channels;
    await begin(writer);
    const transaction = new Transaction(writer, this.#local.reader);
    try {
      await work(transaction);
      await transaction.commit();
    } catch (error) {
      await transaction.rollBack();
      throw error;
    }
  }

  async writeAlone(work: (sql: Sql, shelf: WholeShelf) => Promise<void>): Promise<void> {
    const lock = lockFolder(this.folder);
    try {
      new RestoreJournal(this.folder).settleIfAble(this.log);
      await this.write((sql) => work(sql, this.shelf));
    } finally {
      lock.close();
    }
  }

  watch(): void {
    // SQLite has no way to call; the gateway's regular look at the head finds what others wrote.
  }

  signal(): void {
    // There is no other gateway.
  }

  onSignal(): void {
    // Likewise.
  }

  serve(gateway: GatewayId): Promise<void> {
    return new Promise((resolve) => {
      const { file } = this;
      const lock = lockFolder(this.folder);
      new RestoreJournal(this.folder).settleIfAble(this.log);
      this.#serving = { gateway, lock, walCheck: setInterval(() => void this.#trimWal(), WAL_CHECK_MS).unref() };
      this.#threads = {
        writer: new ThreadChannel({ file, pragmas: WRITER_PRAGMAS }),
        reader: new ThreadChannel({ file }),
      };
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

  async close(): Promise<void> {
    const [threads, { reader, writer }] = [this.#threads, this.#local];
    this.#threads = undefined;
    clearInterval(this.#serving?.walCheck);
    await Promise.all([threads?.writer.close(), threads?.reader.close()]);
    reader.connection.close();
    if (this.#serving) this.#eraseRemnants();
    // The log still holds the text of whatever was deleted.
    await emptyWal(writer);
    writer.connection.close();
    this.#serving?.lock.close();
  }

  async #trimWal(): Promise<void> {
    const { size } = await stat(`${this.file}-wal`).catch(() => ({ size: 0 }));
    if (size > WAL_LIMIT_BYTES && this.#threads) await emptyWal(this.#threads.writer);
  }

  /**
   * `secure_delete` wipes a row where it is, but not the copies left in pages that it was moved out of earlier. Only
   * writing the file afresh gets rid of those.
   */
  #eraseRemnants(): void {
    const { connection } = this.#local.writer;
    try {
      if (!connection.prepare('SELECT 1 FROM erasure WHERE is_due').get()) return;
      connection.exec('PRAGMA temp_store = FILE; VACUUM; UPDATE erasure SET is_due = 0');
    } catch (error) {
      const outcome = 'so deleted text may remain in its files. The next stop tries again';
      this.log.warn(`Could not rewrite the database (${messageOf(error)}), ${outcome}`);
    }
  }

  #openReader(): LocalChannel {
    return new LocalChannel(connect(this.file, { readonly: true }));
  }
}

function readingOn(channel: () => Channel, nearby: Channel): Reading {
  return {
    dialect,
    all: <Row>(...[text, ...parameters]: Clause) => channel().execute([['all', text, parameters]]) as Promise<Row[]>,
    lookUp: <Row>(...[text, ...parameters]: Clause) => nearby.execute([['all', text, parameters]]) as Promise<Row[]>,
  };
}

/** Waits for the write lock between turns of the event loop, where SQLite itself would block its thread. */
async function begin(writer: Channel): Promise<void> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      await writer.execute([['run', 'BEGIN IMMEDIATE', []]]);
      return;
    } catch (error) {
      if (!(error instanceof Refusal && hasCode(error.cause, 'SQLITE_BUSY'))) throw error;
      if (performance.now() > deadline) throw unavailable(error.cause, 'Another process has the database locked');
      await sleep(LOCK_RETRY_MS);
    }
  }
}

/** It fails if a transaction is open or the disk is full. Nothing is lost, and a later checkpoint does the same. */
async function emptyWal(writer: Channel): Promise<void> {
  await writer.execute([['all', 'PRAGMA wal_checkpoint(TRUNCATE)', []]]).catch(() => undefined);
}
