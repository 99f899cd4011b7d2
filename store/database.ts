import { type FileId, type GatewayId, type Refusal, type Seq, type Shelf } from '../core/index.js';
import type { IndexQuery } from './search-index.js';

export type Value = string | number | null;
export type Parameter = Value | Buffer | readonly (string | number)[];

/** A piece of SQL, with `?` for each parameter. */
export type Clause = readonly [text: string, ...parameters: Parameter[]];

/** Every failure is the refusal `unavailable`. */
export interface Reading {
  readonly dialect: Dialect;
  all<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]>;
  /** Like `all`, for one row by its key: so short that it may be done on the event loop. */
  lookUp<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]>;
}

/** One connection or transaction. */
export interface Sql extends Reading {
  /** It may be held back, and then fails a later call instead. So may `insert`. */
  run(text: string, ...parameters: Parameter[]): Promise<void>;
  /** Like `run`, but at once. Resolves with the number of rows changed. */
  count(text: string, ...parameters: Parameter[]): Promise<number>;
  /** Each row holds a value for every column, in order. */
  insert(table: string, columns: readonly string[], rows: readonly Value[][]): Promise<void>;
}

/** The little in which the databases differ. */
export interface Dialect {
  /** The condition that `column` is in a list, which is its one parameter. */
  inList(column: string): string;
  /** Selects the `room`, `seq` and `is_muted` of each `{room, after, isMuted}` in its one parameter, which is JSON. */
  readonly markers: string;
  /** Selects every `message` that `select` gives for any `marker`. The markers are the first parameter. */
  forEachMarker(select: string): string;
  /** Selects the `seq`, `room`, `author`, `at`, `files` and `bytes` of the messages that the index has under these keys. */
  candidates(query: IndexQuery): Clause;
  /** Writes the `terms` column of these messages. */
  setTerms(sql: Sql, messages: readonly Seq[], terms: readonly string[]): Promise<unknown>;
  /** For an index that does not follow the `terms` column by itself: after it is written, and before it changes. */
  index(sql: Sql, messages: readonly Seq[]): Promise<unknown>;
  unindex(sql: Sql, messages: readonly Seq[]): Promise<unknown>;
  clearIndex(sql: Sql): Promise<unknown>;
}

/** A shelf as an export or an import needs it. */
export interface WholeShelf extends Shelf {
  /** Whether all its bytes are there. */
  has(id: FileId, size: number): Promise<boolean>;
  /** Before an import, which clears the shelf if it fails. */
  requireEmpty(): void;
  clear(): Promise<void>;
}

/** What a kind of database provides. The methods that share a name with one of `Store` share its contract. */
export interface Database {
  /** Sees only what is committed. */
  readonly sql: Reading;
  readonly shelf: Shelf;
  /** Everything read in `work` is from one moment. */
  snapshot<Result>(work: (sql: Reading, shelf: WholeShelf) => Promise<Result>): Promise<Result>;
  write(work: (sql: Sql) => Promise<void>): Promise<void>;
  /** Like `write`, for work of any length, and refused while a gateway is serving. */
  writeAlone(work: (sql: Sql, shelf: WholeShelf) => Promise<void>): Promise<void>;
  watch(wake: () => void): void;
  signal(text: string): void;
  onSignal(listener: (text: string) => void): void;
  /** Calls the listener of a serving gateway every few seconds while the database does not answer at all. */
  onSilence?(listener: (refusal: Refusal) => void): void;
  serve(gateway: GatewayId): Promise<void>;
  deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]>;
  /** Fails whatever is waiting for the database, and all that is asked of it later, so that `close` need not wait. */
  cutOff(): void;
  close(): Promise<void>;
}

/** Where the store says what the operator should know. */
export interface StoreLog {
  info(line: string): void;
  warn(line: string): void;
}
