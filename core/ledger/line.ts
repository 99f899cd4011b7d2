/** First in, first out. An array's `shift` moves all the rest, which tells once there are thousands. */
export class Line<Item> {
  #front: Item[] = [];
  #back: Item[] = [];

  get length(): number {
    return this.#front.length + this.#back.length;
  }

  push(item: Item): void {
    this.#back.push(item);
  }

  get first(): Item | undefined {
    return this.#front.at(-1) ?? this.#back[0];
  }

  shift(): Item | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    return this.#front.pop();
  }

  takeAll(): Item[] {
    return [...this.#front.splice(0).reverse(), ...this.#back.splice(0)];
  }
}
