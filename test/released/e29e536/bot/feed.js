import { BotError, hasCode } from './error.js';
import { PAGE_SIZE } from './wire.js';
/**
 * One room's events, each once and in order. While the handlers keep up, those are the events that the server pushes.
 * After a reconnection, or when the handlers fall a page behind, they are read from the room's log instead, so a
 * backlog of any length takes one page of memory.
 */
export class Feed {
    options;
    #cursor;
    /** The furthest that the log is known to reach. */
    #latest;
    /** Where the log stood when this connection entered the room. */
    #enteredAt;
    #waiting = [];
    #isBehind = true;
    /** Whether the last page had a purge after its start, which is then reported already. */
    #wasPurged = false;
    #isClosed = false;
    #work;
    constructor(cursor, options) {
        this.options = options;
        this.#cursor = this.#latest = cursor;
    }
    /** Events may have been missed, so the next that is pushed may not be the next to handle. */
    interrupt() {
        this.#isBehind = true;
    }
    /** A connection has entered the room, and will be pushed the events after `position`. */
    entered(position) {
        this.#enteredAt = this.#latest = position;
        this.#wasPurged = false;
        this.#isBehind = true;
        this.#wake();
    }
    push(event) {
        this.#latest = event.id;
        this.#isBehind ||= this.#waiting.length >= PAGE_SIZE;
        if (!this.#isBehind)
            this.#waiting.push(event);
        this.#wake();
    }
    /** Starts on no more events. Resolves when the one in hand is done. */
    async close() {
        this.#isClosed = true;
        await this.#work;
    }
    #wake() {
        // No handler may run before `#work` is set, or one that stops the bot would not be waited for.
        this.#work ??= Promise.resolve().then(this.#drain.bind(this)).catch(this.options.fail);
    }
    async #drain() {
        while (!this.#isClosed && (this.#isBehind || this.#waiting.length > 0)) {
            const event = this.#waiting.shift();
            await (event ? this.#take(event) : this.#readOn());
        }
        this.#work = undefined;
    }
    async #take(event) {
        if (event.id <= this.#cursor)
            return;
        const wasActedOn = await this.options.handle(event);
        this.#cursor = event.id;
        if (wasActedOn || this.#waiting.length === 0)
            await this.options.remember(event.id);
    }
    async #readOn() {
        const { room, ask, report, remember } = this.options;
        const known = this.#latest;
        try {
            const { events, purged = false } = await ask('get-events', { room, after: this.#cursor, amount: PAGE_SIZE });
            if (purged && !this.#wasPurged) {
                report(new BotError('stale-cursor', `Missed deletions in ${room} have been purged. Catching up on the rest.`));
            }
            this.#wasPurged = purged;
            this.#waiting = events;
            this.#isBehind = this.#latest > (events.at(-1)?.id ?? known);
        }
        catch (error) {
            if (!hasCode(error, 'stale-cursor'))
                throw error;
            const why = 'the server was restored, or is another one';
            report(new BotError(error.code, `Cannot catch up in ${room}: ${why}. Going on from the present.`));
            this.#cursor = this.#enteredAt ?? this.#latest;
            this.#enteredAt = undefined;
            await remember(this.#cursor);
        }
    }
}
