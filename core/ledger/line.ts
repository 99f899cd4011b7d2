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

  shift(): Item | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    return this.#front.pop();
  }

  takeAll(): Item[] {
    return [...this.#front.splice(0).reverse(), ...this.#back.splice(0)];
  }
}
