import { type Observable, Subject } from 'rxjs';
import type { Change, GatewayId, Inspector, Refusal, Shelf, Stamp, Store, StoreTransaction } from '../core/index.js';
import { type ArchiveEntry, readArchive, readRecords, requireNoUsers, writeArchive } from './archive.js';
import { type Clause, type Database, type StoreLog } from './database.js';
import { messageOf } from './failures.js';
import { Reader } from './reader.js';
import { reindex } from './reindex.js';
import { reinspect } from './reinspect.js';
import { StoreSetupError } from './setup-error.js';
import { Writer } from './writer.js';

/** The core's store, on either database. */
export class SqlStore extends Reader implements Store {
  /** Why each read or batch failed. Whoever asked for it is told only that the database is unavailable. */
  readonly failures$: Observable<unknown>;
  readonly shelf: Shelf;
  readonly #report: (error: unknown) => never;

  /** Takes a database whose tables are up to date, and finishes what a migration has left to do. */
  static async open(database: Database, log: StoreLog): Promise<SqlStore> {
    try {
      await reindex(database, log);
    } catch (cause) {
      await database.close();
      throw new StoreSetupError(
        `Could not index the messages: ${messageOf(cause)}. The next start goes on from here.`,
        { cause },
      );
    }
    return new SqlStore(database, log);
  }

  private constructor(
    private readonly database: Database,
    private readonly log: StoreLog,
  ) {
    const failures = new Subject<unknown>();
    const report = (error: unknown): never => {
      failures.next(error);
      throw error;
    };
    const { sql } = database;
    super({
      dialect: sql.dialect,
      all: <Row>(...query: Clause) => sql.all<Row>(...query).catch(report),
      lookUp: <Row>(...query: Clause) => sql.lookUp<Row>(...query).catch(report),
    });
    this.failures$ = failures;
    this.shelf = database.shelf;
    this.#report = report;
  }

  /** Corrects the types of the files that an upgrade or an import has brought. It must end before any batch begins. */
  reinspect(inspect: Inspector): Promise<void> {
    return reinspect(this.database, inspect, this.log);
  }

  load(): Promise<{ head: Stamp; records: Change[] }> {
    return this.database.snapshot(async (sql) => {
      const head = await new Reader(sql).head();
      const records: Change[] = [];
      for await (const record of readRecords(sql)) records.push(record);
      return { head, records };
    });
  }

  write(work: (transaction: StoreTransaction) => Promise<void>): Promise<void> {
    return this.database.write((sql) => work(new Writer(sql))).catch(this.#report);
  }

  /** Hands everything stored, as of one moment, to `consume`. */
  export(consume: (entries: AsyncIterable<ArchiveEntry>) => Promise<void>): Promise<void> {
    return this.database.snapshot((sql, shelf) => consume(readArchive(sql, shelf, this.log)));
  }

  /** Fills a store that has no users yet: all of it, or nothing if `entries` throws. */
  import(entries: AsyncIterable<ArchiveEntry>): Promise<void> {
    return this.database.writeAlone(async (sql, shelf) => {
      await requireNoUsers(sql);
      await writeArchive(sql, shelf, entries);
    });
  }

  /** Like `import`, but discards whatever the store holds. */
  replace(entries: AsyncIterable<ArchiveEntry>): Promise<void> {
    return this.database.writeAlone((sql, shelf) => writeArchive(sql, shelf, entries));
  }

  watch(wake: () => void): void {
    this.database.watch(wake);
  }

  signal(text: string): void {
    this.database.signal(text);
  }

  onSignal(listener: (text: string) => void): void {
    this.database.onSignal(listener);
  }

  onSilence(listener: (refusal: Refusal) => void): void {
    this.database.onSilence?.(listener);
  }

  serve(gateway: GatewayId): Promise<void> {
    return this.database.serve(gateway);
  }

  deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]> {
    return this.database.deadGateways(gateways);
  }

  /** For a stop that the database keeps waiting. */
  cutOff(): void {
    this.database.cutOff();
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
