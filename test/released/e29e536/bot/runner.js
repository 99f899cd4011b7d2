import { Cursors } from './cursors.js';
import { BotError } from './error.js';
import { Files } from './files.js';
import { Handlers } from './handlers.js';
import { Link } from './link.js';
import { Messages } from './messages.js';
import { roomsOf, socketUrlOf, tokenOf } from './options.js';
import { Rooms } from './rooms.js';
import { Turns } from './turns.js';
const STOP_GRACE_MS = 5000;
/** Wires a bot's parts together, and takes them from start to stop. */
export class Runner {
    messages;
    handlers;
    #greeted = deferred();
    #end = deferred();
    #life = new AbortController();
    #turns = new Turns();
    #cursors;
    #link;
    #rooms;
    #onError;
    /** The rooms of the options that have yet to be entered. */
    #unentered;
    #self;
    #started;
    #failure;
    constructor(options) {
        const shared = { signal: this.#life.signal, report: this.#report.bind(this) };
        this.#onError = options.onError ?? print;
        this.#unentered = new Set(roomsOf(options));
        this.#cursors = new Cursors(options.cursorFile);
        const server = { ...shared, url: socketUrlOf(options), token: tokenOf(options) };
        this.#link = new Link({
            ...server,
            greet: this.#greet.bind(this),
            onEvent: (event) => {
                if (event.name === 'typing')
                    void this.#call(this.handlers.callsForTyping(event.data), event.data.room);
                else
                    this.#rooms.receive(event);
            },
        });
        this.#rooms = new Rooms({
            ...shared,
            ask: this.#link.ask,
            cursors: this.#cursors,
            extras: () => this.handlers.extras,
            handle: this.#handle.bind(this),
            fail: this.#fail.bind(this),
        });
        this.messages = new Messages(this.#link.ask, new Files(server), this.#turns);
        this.handlers = new Handlers(options.prefix ?? '!', this.messages);
    }
    get stopped() {
        return this.#end.promise;
    }
    start() {
        if (this.#life.signal.aborted)
            return Promise.reject(new BotError('not-running', 'The bot has stopped. Make a new one.'));
        return (this.#started ??= this.#start());
    }
    async stop() {
        const stopping = this.#windDown();
        // A handler that waited for the stop would be waiting for itself.
        if (!this.#turns.isInHandler)
            await stopping;
    }
    enter(room, password) {
        return this.#link.perform((ask) => this.#rooms.enter(ask, room, password));
    }
    async #start() {
        const outcome = this.#run();
        this.#end.resolve(outcome);
        // A failure to start goes to the caller alone. A later one is left unhandled in `stopped`, so it is never silent.
        await Promise.race([this.#greeted.promise, outcome]).catch(() => this.stopped);
    }
    async #run() {
        await this.#link.run().catch(this.#fail.bind(this));
        await this.#cursors.settled();
        if (this.#failure)
            throw this.#failure.error;
    }
    async #greet(ask) {
        if (this.#self === undefined)
            await this.#cursors.load();
        this.#self = (await ask('auth-anon')).id;
        await this.#rooms.reenter(ask);
        for (const room of this.#unentered) {
            await this.#rooms.enter(ask, room);
            this.#unentered.delete(room);
        }
        this.#greeted.resolve();
    }
    async #handle(room, event) {
        const calls = this.handlers.callsFor(room, event, this.#self);
        if (calls.length === 0)
            return false;
        await this.#turns.take(event.id, () => this.#call(calls, room));
        // The event is not done until its answers are stored, even those that a handler did not await.
        await this.messages.settled(room);
        await this.#link.settled();
        return true;
    }
    async #call(calls, room = '') {
        for (const call of calls) {
            try {
                await call();
            }
            catch (cause) {
                this.#report(new BotError('handler', `A handler threw, on an event in ${room}.`, { cause }));
            }
        }
    }
    async #windDown() {
        if (!this.#life.signal.aborted) {
            const finished = this.#rooms
                .close()
                .then(() => this.messages.settled())
                .then(() => this.#link.settled());
            await Promise.race([finished, new Promise((resolve) => setTimeout(resolve, STOP_GRACE_MS).unref())]);
            this.#life.abort();
        }
        if (!this.#started)
            this.#end.resolve();
        await this.stopped.catch(() => undefined);
    }
    #report(error) {
        if (this.#life.signal.aborted)
            return;
        try {
            this.#onError(error);
        }
        catch (thrown) {
            this.#fail(thrown);
        }
    }
    #fail(error) {
        if (!this.#life.signal.aborted)
            this.#failure = { error };
        void this.#rooms.close();
        this.#life.abort();
    }
}
function print({ code, message, cause }) {
    console.error(`trivium bot: ${message}`);
    if (code === 'handler')
        console.error(cause);
}
/** Node 20 has no `Promise.withResolvers`. */
function deferred() {
    let resolve;
    const promise = new Promise((settle) => (resolve = settle));
    return { promise, resolve };
}
