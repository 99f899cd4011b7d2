import { BotError } from './error.js';
import { warnOfUnknown } from './options.js';
import { PAGE_SIZE } from './wire.js';
const MAX_FILES = 10;
/** Sends and reads messages, and gives them the form that a bot's author sees. */
export class Messages {
    ask;
    files;
    turns;
    /** By room, the last send that waits for files: its own, or those of one before it. */
    #waiting = new Map();
    constructor(ask, files, turns) {
        this.ask = ask;
        this.files = files;
        this.turns = turns;
    }
    async send(room, content, { parent, key = '', files = [] }) {
        const data = { room, content, parent, token: key === '' ? this.turns.nextKey() : key };
        if (!(files instanceof Array) || files.length > MAX_FILES) {
            throw new BotError('bad-option', `The files must be a list of at most ${MAX_FILES}, such as ['chart.png']`);
        }
        const place = room.toLowerCase();
        const before = this.#waiting.get(place);
        if (!before && files.length === 0)
            return this.from(room, (await this.ask('send', data)).message);
        const sent = Promise.resolve(before).then(() => this.#sendWith(files, data));
        const done = sent
            .catch(() => undefined)
            .then(() => this.#waiting.get(place) === done && this.#waiting.delete(place));
        this.#waiting.set(place, done);
        return this.from(room, await sent);
    }
    /** Resolves when no send waits for files any more, in that room or in any. */
    async settled(room) {
        await (room === undefined ? Promise.all(this.#waiting.values()) : this.#waiting.get(room.toLowerCase()));
    }
    async #sendWith(files, data) {
        const ids = [];
        let message;
        try {
            for (const file of files)
                ids.push(await this.files.upload(file));
            return (message = (await this.ask('send', { ...data, files: ids })).message);
        }
        finally {
            // It was refused, or its key had been used before.
            for (const id of ids)
                if (!message?.files?.some((file) => file.id === id))
                    await this.files.withdraw(id);
        }
    }
    async showTyping(room, thread) {
        await this.ask('typing', { room, thread });
    }
    async get(room, messageId) {
        const { message } = await this.ask('get-message', { room, messageId });
        if (message.deleted)
            throw new BotError('bad-message', 'That message has been deleted');
        return this.from(room, message);
    }
    /** Reads the log backwards, so a message's last edit is met before the message. */
    async *history(room) {
        const lastEdits = new Map();
        let before;
        do {
            const { events } = await this.ask('get-events', { room, before, amount: PAGE_SIZE });
            before = events[0]?.id;
            for (const event of events.reverse()) {
                if ((event.type !== 'send' && event.type !== 'edit') || event.message.deleted)
                    continue;
                const { id } = event.message;
                const current = lastEdits.get(id) ?? event.message;
                if (event.type === 'edit') {
                    lastEdits.set(id, current);
                }
                else {
                    lastEdits.delete(id);
                    yield this.from(room, current);
                }
            }
        } while (before !== undefined);
    }
    from(room, { id, author, content, time, parent, pinged, edited, files = [], reactions = [] }) {
        const target = { room, messageId: id };
        return {
            id,
            room,
            author: userFrom(author),
            text: content,
            time: new Date(time),
            parent,
            mentions: pinged.map(userFrom),
            isEdited: edited ?? false,
            files: files.map((file) => this.files.from(file)),
            reactions,
            reply: (text, options) => {
                warnOfUnknown(options ?? {}, ['files']);
                return this.send(room, text, { parent: id, files: options?.files });
            },
            edit: async (text) => this.from(room, (await this.ask('edit', { ...target, content: text })).message),
            delete: async () => {
                await this.ask('delete', target);
            },
            react: async (emoji) => {
                await this.ask('react', { ...target, emoji });
            },
            unreact: async (emoji) => {
                await this.ask('unreact', { ...target, emoji });
            },
        };
    }
}
export function userFrom({ id, pingName, displayName, localDisplayName, bot, admin, host }) {
    return {
        id,
        handle: pingName,
        displayName: localDisplayName ?? displayName,
        isBot: bot ?? false,
        isAdmin: admin ?? false,
        isHost: host ?? false,
    };
}
