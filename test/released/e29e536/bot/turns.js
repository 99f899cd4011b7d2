import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
/**
 * Knows which event the running code is handling. A send made for an event takes its key from that event, so when a
 * bot that crashed halfway handles it again, the server knows the sends that it has already stored.
 */
export class Turns {
    #storage = new AsyncLocalStorage();
    get isInHandler() {
        return this.#current !== undefined;
    }
    async take(event, handle) {
        const turn = { event, sends: 0, isOver: false };
        await this.#storage.run(turn, handle).finally(() => (turn.isOver = true));
    }
    nextKey() {
        const turn = this.#current;
        return turn ? `${turn.event}/${turn.sends++}` : randomUUID();
    }
    /** A timer that a handler has set inherits its turn, and may outlast it. */
    get #current() {
        const turn = this.#storage.getStore();
        return turn?.isOver ? undefined : turn;
    }
}
