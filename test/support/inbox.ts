const PATIENCE_MS = 60_000;

/** What a client has received, for a test to wait on. */
export class Inbox {
  /** Everything so far, taken or not. */
  all = [];
  #untaken = [];
  #waiters = new Set();
  #ended = false;

  add(item) {
    this.all.push(item);
    const waiter = [...this.#waiters].find(({ matches }) => matches(item));
    if (waiter) waiter.resolve(item);
    else this.#untaken.push(item);
  }

  end() {
    this.#ended = true;
    for (const waiter of this.#waiters) waiter.reject('The connection closed');
  }

  /** Takes the first untaken item that matches, and waits for one if need be. */
  next(matches = () => true) {
    const index = this.#untaken.findIndex((item) => matches(item));
    if (index !== -1) return Promise.resolve(this.#untaken.splice(index, 1)[0]);
    const error = new Error();
    return new Promise((resolve, reject) => {
      const settle = (then) => (value) => {
        clearTimeout(timer);
        this.#waiters.delete(waiter);
        then(value);
      };
      const fail = (why) => {
        error.message = `${why} while waiting for ${matches}. Untaken: ${JSON.stringify(this.#untaken.slice(-10)).slice(0, 2000)}`;
        reject(error);
      };
      const waiter = { matches, resolve: settle(resolve), reject: settle(fail) };
      const timer = setTimeout(() => waiter.reject('Gave up'), PATIENCE_MS);
      this.#waiters.add(waiter);
      if (this.#ended) waiter.reject('The connection closed');
    });
  }

  /** Takes all that has come and was not taken yet. */
  take() {
    return this.#untaken.splice(0);
  }
}
