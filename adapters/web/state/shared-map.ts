import { batch, signal } from '@preact/signals';
import { keysFrom, recall, remember, whenRemembered } from './storage.js';
import { myKey } from './users.js';

type Listener<Value> = (key: string, value: Value | undefined, isFromOtherTab: boolean) => void;

/**
 * A map that all the tabs of this browser and account share, and that outlasts them. Each entry has a storage key of its
 * own, so two tabs that write different entries cannot undo each other. One that cannot be stored stays with its tab.
 */
export class SharedMap<Value> {
  readonly #entries = signal<ReadonlyMap<string, Value>>(new Map());
  readonly #unstored = signal<readonly string[]>([]);
  readonly #listeners: Listener<Value>[] = [];

  constructor(private readonly name: string) {
    whenRemembered((key) => {
      if (key.startsWith(this.#prefix)) this.#read(key.slice(this.#prefix.length));
    });
  }

  get all(): ReadonlyMap<string, Value> {
    return this.#entries.value;
  }

  /** Whether closing this tab would lose an entry. */
  get hasUnstored(): boolean {
    return this.#unstored.value.length > 0;
  }

  get(key: string): Value | undefined {
    return this.all.get(key);
  }

  /** `undefined` removes it. */
  set(key: string, value: Value | undefined): void {
    const isStored = remember(this.#prefix + key, value) || value === undefined;
    const unstored = this.#unstored.peek();
    if (isStored === unstored.includes(key))
      this.#unstored.value = isStored ? unstored.filter((each) => each !== key) : [...unstored, key];
    this.#take(key, value, false);
  }

  /** Takes in what is stored, also where the browser has not told this tab of it yet, in the order of the keys. */
  load(): void {
    const stored = keysFrom(this.#prefix).map((key) => key.slice(this.#prefix.length));
    batch(() => {
      for (const key of new Set([...this.#entries.peek().keys(), ...stored.sort()])) this.#read(key);
    });
  }

  onChange(listener: Listener<Value>): void {
    this.#listeners.push(listener);
  }

  get #prefix(): string {
    return myKey(`${this.name}:`);
  }

  #read(key: string): void {
    if (!this.#unstored.peek().includes(key)) this.#take(key, recall(this.#prefix + key) as Value | undefined, true);
  }

  #take(key: string, value: Value | undefined, isFromOtherTab: boolean): void {
    const entries = new Map(this.#entries.peek());
    if (JSON.stringify(entries.get(key)) === JSON.stringify(value)) return;
    if (value === undefined) entries.delete(key);
    else entries.set(key, value);
    this.#entries.value = entries;
    for (const listener of this.#listeners) listener(key, value, isFromOtherTab);
  }
}

/** For entries that are to be taken in the order of their making, whichever tab made them and whatever the clock does. */
export function timeAfter(last = 0): number {
  return Math.max(Date.now(), last + 1);
}
