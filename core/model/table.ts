import type { RecordKey } from './records.js';

/** Rows grouped by a value of theirs. A row for which `groupOf` gives nothing is left out. */
export class Index<Group, Row extends object> {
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
  readonly #indexes: Pick<Index<unknown, Row>, 'add' | 'remove'>[] = [];

  constructor(readonly keyOf: (row: Row) => RecordKey) {}

  index<Group>(groupOf: (row: Row) => Group | undefined): Index<Group, Row> {
    const index = new Index(groupOf);
    this.#indexes.push(index);
    return index;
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
    for (const index of this.#indexes) {
      if (old) index.remove(old);
      if (row) index.add(row);
    }
    if (row) this.#rows.set(key, row);
    else this.#rows.delete(key);
  }
}
