import type { Change, GatewayId, Stamp, Store, StoreTransaction } from '../core/index.js';
import { type ArchiveEntry, readArchive, readRecords, requireNoUsers, writeArchive } from './archive.js';
import type { Database } from './database.js';
import { Reader } from './reader.js';
import { Writer } from './writer.js';

/** The core's store, on either database. */
export class SqlStore extends Reader implements Store {
  constructor(private readonly database: Database) {
    super(database.sql);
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
    return this.database.write((sql) => work(new Writer(sql)));
  }

  /** Hands everything stored, as of one moment, to `consume`. */
  export(consume: (entries: AsyncIterable<ArchiveEntry>) => Promise<void>): Promise<void> {
    return this.database.snapshot((sql) => consume(readArchive(sql)));
  }

  /** Fills a store that has no users yet: all of it, or nothing if `entries` throws. */
  import(entries: AsyncIterable<ArchiveEntry>): Promise<void> {
    return this.database.writeAlone(async (sql) => {
      await requireNoUsers(sql);
      await writeArchive(sql, entries);
    });
  }

  /** Like `import`, but discards whatever the store holds. */
  replace(entries: AsyncIterable<ArchiveEntry>): Promise<void> {
    return this.database.writeAlone((sql) => writeArchive(sql, entries));
  }

  watch(wake: () => void): void {
    this.database.watch(wake);
  }

  serve(gateway: GatewayId): Promise<void> {
    return this.database.serve(gateway);
  }

  deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]> {
    return this.database.deadGateways(gateways);
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
