import { BotError, hasCode } from './error.js';
import { Feed } from './feed.js';
/** The rooms that the bot is in, by the handles that the server gives them. */
export class Rooms {
    options;
    #feeds = new Map();
    #isClosed = false;
    constructor(options) {
        this.options = options;
    }
    /** Enters a room on the connection behind `ask`, and follows it from its cursor, or else from the present. */
    async enter(ask, name, password) {
        const { room, cursor: present } = await ask('enter', { room: name, password, extras: this.options.extras() });
        if (this.#isClosed)
            return;
        const { cursors } = this.options;
        const cursor = cursors.byRoom.get(room) ?? present;
        const known = this.#feeds.get(room);
        (known ?? this.#follow(room, cursor)).entered(present);
        if (known)
            return;
        // Saved now, or a bot that stopped before the first message would miss it.
        cursors.byRoom.set(room, cursor);
        await cursors.save();
    }
    /** Takes a new connection into the rooms that the last one was in. */
    async reenter(ask) {
        for (const [room, feed] of [...this.#feeds]) {
            feed.interrupt();
            await this.enter(ask, room).catch((error) => {
                if (!hasCode(error, 'bad-room', 'password'))
                    throw error;
                this.#lose(room);
            });
        }
    }
    receive({ name, data }) {
        if (data.room === undefined)
            return;
        if (name === 'removed')
            this.#lose(data.room);
        else if (data.id !== undefined)
            this.#feeds.get(data.room)?.push({ ...data, type: name });
    }
    /** Starts on no more events. Resolves when those in hand are done. */
    async close() {
        this.#isClosed = true;
        await Promise.all(Array.from(this.#feeds.values(), (feed) => feed.close()));
    }
    #follow(room, cursor) {
        const { ask, report, handle, fail, cursors, signal } = this.options;
        const isCurrent = () => this.#feeds.get(room) === feed && !signal.aborted;
        const feed = new Feed(cursor, {
            room,
            ask,
            report,
            handle: (event) => handle(room, event),
            remember: async (reached) => {
                if (!isCurrent())
                    return;
                cursors.byRoom.set(room, reached);
                await cursors.save().catch(report);
            },
            fail: (error) => {
                if (!isCurrent())
                    return;
                if (hasCode(error, 'not-present', 'bad-room'))
                    this.#lose(room);
                else
                    fail(error);
            },
        });
        this.#feeds.set(room, feed);
        return feed;
    }
    /** The cursor goes too: a bot that is let back in must not answer all that was said without it. */
    #lose(room) {
        const { cursors, report } = this.options;
        const feed = this.#feeds.get(room);
        if (!feed)
            return;
        void feed.close();
        this.#feeds.delete(room);
        cursors.byRoom.delete(room);
        cursors.save().catch(report);
        report(new BotError('removed', `The bot is no longer in ${room}: it was removed, or the room is gone.`));
    }
}
