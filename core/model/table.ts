import type { RecordKey } from './records.js';

/** Is told of each row that comes into a table, and of each that goes. A change is both. */
export interface Watcher<Row> {
  add(row: Row): void;
  remove(row: Row): void;
}

/** Rows grouped by a value of theirs. A row for which `groupOf` gives nothing is left out. */
export class Index<Group, Row extends object> implements Watcher<Row> {
  // Most groups hold one row, and a set apiece would cost more than the rows do.
  readonly #groups = new Map<Group, Row | Set<Row>>();

  constructor(private readonly groupOf: (row: Row) => Group | undefined) {}

  get(group: Group): Iterable<Row> {
    const rows = this.#groups.get(group);
    if (rows === undefined) return [];
    return rows instanceof Set ? rows : [rows];
  }

  first(group: Group): Row | undefined {
    for (const row of this.get(group)) return row;
    return undefined;
  }

  count(group: Group): number {
    const rows = this.#groups.get(group);
    return rows instanceof Set ? rows.size : Number(rows !== undefined);
  }

  groups(): Iterable<Group> {
    return this.#groups.keys();
  }

  add(row: Row): void {
    const group = this.groupOf(row);
    if (group === undefined) return;
    const rows = this.#groups.get(group);
    if (rows instanceof Set) rows.add(row);
    else this.#groups.set(group, rows === undefined ? row : new Set([rows, row]));
  }

  remove(row: Row): void {
    const group = this.groupOf(row);
    if (group === undefined) return;
    const rows = this.#groups.get(group);
    if (rows instanceof Set ? rows.delete(row) && rows.size === 0 : rows === row) this.#groups.delete(group);
  }
}

/** Records of one kind by their key, with indexes that keep in step. */
export class Table<Row extends object> {
  readonly #rows = new Map<RecordKey, Row>();
  readonly #watchers: Watcher<Row>[] = [];

  constructor(readonly keyOf: (row: Row) => RecordKey) {}

  index<Group>(groupOf: (row: Row) => Group | undefined): Index<Group, Row> {
    return this.watch(new Index(groupOf));
  }

  watch<Kind extends Watcher<Row>>(watcher: Kind): Kind {
    this.#watchers.push(watcher);
    return watcher;
  }

  get size(): number {
    return this.#rows.size;
  }

  get(key: RecordKey): Row | undefined {
    return this.#rows.get(key);
  }

  all(): Row[] {
    return [...this.#rows.values()];
  }

  /** Without a row, removes the one under `key`. */
  set(key: RecordKey, row: Row | undefined): void {
    const old = this.#rows.get(key);
    for (const watcher of this.#watchers) {
      if (old) watcher.remove(old);
      if (row) watcher.add(row);
    }
    if (row) this.#rows.set(key, row);
    else this.#rows.delete(key);
  }
}
