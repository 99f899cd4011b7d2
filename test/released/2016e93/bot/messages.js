import { BotError } from './error.js';
import { PAGE_SIZE } from './wire.js';
/** Sends and reads messages, and gives them the form that a bot's author sees. */
export class Messages {
    ask;
    turns;
    constructor(ask, turns) {
        this.ask = ask;
        this.turns = turns;
    }
    async send(room, content, { parent, key = '' }) {
        const token = key === '' ? this.turns.nextKey() : key;
        return this.from(room, (await this.ask('send', { room, content, parent, token })).message);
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
    from(room, { id, author, content, time, parent, pinged, edited }) {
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
            reply: (text) => this.send(room, text, { parent: id }),
            edit: async (text) => this.from(room, (await this.ask('edit', { ...target, content: text })).message),
            delete: async () => {
                await this.ask('delete', target);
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
