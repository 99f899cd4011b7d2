import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { backoff } from './backoff.js';
import { Connection } from './connection.js';
import { BotError, hasCode } from './error.js';
/** The way to the server, over as many connections as it takes. */
export class Link {
    options;
    #changes = new EventEmitter();
    #greeted;
    #lastCommand = Promise.resolve();
    #isRunning = false;
    constructor(options) {
        this.options = options;
    }
    /** Resolves once the signal has ended the link, and rejects with an error that reconnecting would not cure. */
    async run() {
        const { signal, report } = this.options;
        this.#isRunning = true;
        for (let failures = 0; !signal.aborted; failures++) {
            const reason = await this.#connect();
            if (!reason)
                return;
            if (reason.code !== 'disconnected')
                throw reason;
            if (this.#greeted)
                failures = 0;
            this.#greeted = undefined;
            report(reason);
            await sleep(backoff(failures), undefined, { signal }).catch(() => undefined);
        }
    }
    /**
     * Sends the command again on the next connection if its reply is lost, so it must be safe to repeat. Commands go one
     * at a time, which keeps their order through retries and rate limits.
     */
    ask = (name, data) => this.perform((ask) => ask(name, data));
    /** Like `ask`, for a step that must begin and end on one connection. */
    perform(step) {
        if (!this.#isRunning)
            return Promise.reject(new BotError('not-running', 'Call start() first'));
        const result = this.#lastCommand.then(async () => {
            for (let failed;;) {
                const connection = await this.#connectionAfter(failed);
                try {
                    return await step(connection.ask);
                }
                catch (error) {
                    if (!hasCode(error, 'disconnected', 'unauthorized'))
                        throw error;
                    failed = connection;
                }
            }
        });
        this.#lastCommand = result.catch(() => undefined);
        return result;
    }
    /** Resolves when every command so far has been answered or given up. */
    async settled() {
        await this.#lastCommand;
    }
    /** Lasts as long as one connection. Gives the reason for its end, unless that was the signal. */
    async #connect() {
        const { signal, greet } = this.options;
        const connection = new Connection(this.options);
        const hangUp = () => {
            connection.close();
        };
        signal.addEventListener('abort', hangUp);
        try {
            await greet(connection.ask);
            this.#greeted = connection;
            this.#changes.emit('greeted');
        }
        catch (error) {
            hangUp();
            if (!hasCode(error, 'disconnected'))
                throw error;
        }
        const reason = await connection.closed;
        signal.removeEventListener('abort', hangUp);
        return signal.aborted ? undefined : reason;
    }
    async #connectionAfter(failed) {
        const { signal } = this.options;
        while (!signal.aborted) {
            if (this.#greeted && this.#greeted !== failed)
                return this.#greeted;
            await once(this.#changes, 'greeted', { signal }).catch(() => undefined);
        }
        throw new BotError('not-running', 'The bot has stopped');
    }
}
