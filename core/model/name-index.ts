import { exactNameKey, isAscii, nameKey } from '../syntax/index.js';
import { lookOf } from './names.js';
import type { Room, User } from './records.js';
import type { Index, Table } from './table.js';

/** Users or rooms by their names, and by how those look. */
export class NameIndex<Row extends User | Room> {
  readonly #byKey: Index<string, Row>;
  readonly #byLook: Index<string, Row>;
  /** Case changes the look of some letters, and a name may be typed in any. */
  readonly #byLowerLook: Index<string, Row>;

  constructor(table: Table<Row>, hasName: (row: Row) => boolean = () => true) {
    this.#byKey = table.index((row) => (hasName(row) ? nameKey(row.name) : undefined));
    this.#byLook = table.index((row) => (hasName(row) ? lookOf(row.name) : undefined));
    this.#byLowerLook = table.index((row) =>
      hasName(row) && !isAscii(row.name) ? lookOf(row.name.toLowerCase()) : undefined,
    );
  }

  /** Where format 1 let two have spellings of one name, each goes by their own, and the older by any other. */
  find(name: string): Row | undefined {
    const key = nameKey(name);
    if (this.#byKey.count(key) < 2) return this.#byKey.first(key);
    return this.spelt(name)[0] ?? [...this.#byKey.get(key)].sort((a, b) => a.id - b.id)[0];
  }

  /** Those with just this spelling, apart from case. */
  spelt(name: string): Row[] {
    return [...this.#byKey.get(nameKey(name))].filter((row) => exactNameKey(row.name) === exactNameKey(name));
  }

  /** Other names that look like it. Two in plain ASCII are no twins: `bot1` and `botl` can be told apart, and both typed. */
  twinsOf(name: string): Row[] {
    // In capitals, many a Cyrillic word would look Latin. That is suspect only where the name has Latin letters too.
    const cases = [name, name.toLowerCase(), ...(/[a-z]/i.test(name) ? [name.toUpperCase()] : [])];
    return cases
      .map(lookOf)
      .flatMap((look) => [...this.#byLook.get(look), ...this.#byLowerLook.get(look)])
      .filter((other) => nameKey(other.name) !== nameKey(name) && !(isAscii(other.name) && isAscii(name)));
  }
}
