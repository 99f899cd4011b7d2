import { BotError } from './error.js';
import { userFrom } from './messages.js';
/** What the author has asked to hear of. */
export class Handlers {
    prefix;
    messages;
    #commands = new Map();
    #listeners = {
        message: [],
        mention: [],
        edit: [],
        delete: [],
        reaction: [],
        typing: [],
    };
    constructor(prefix, messages) {
        this.prefix = prefix;
        this.messages = messages;
    }
    addCommand(name, handler) {
        if (!/^\S+$/.test(name) || (this.prefix !== '' && name.startsWith(this.prefix))) {
            throw new BotError('bad-option', `A command's name is one word, without the prefix: '${name}' will not do`);
        }
        if (this.#commands.has(fold(name)))
            throw new BotError('bad-option', `There is already a command '${name}'`);
        this.#commands.set(fold(name), handler);
    }
    addListener(name, handler) {
        if (!Object.hasOwn(this.#listeners, name)) {
            const names = Object.keys(this.#listeners).join(', ');
            throw new BotError('bad-option', `There is no event '${name}'. There are: ${names}`);
        }
        this.#listeners[name].push(handler);
    }
    /** The events that the server sends only on request, and that somebody listens for. */
    get extras() {
        return ['reaction', 'typing'].filter((name) => this.#listeners[name].length > 0);
    }
    callsForTyping({ room, user, thread }) {
        return room !== undefined && user ? this.#calls('typing', { room, by: userFrom(user), thread }) : [];
    }
    /** The handlers that an event is for, each ready to be called. `self` is the bot's own user id. */
    callsFor(room, event, self) {
        if (event.type === 'delete' && event.by.id !== self) {
            const id = 'messageId' in event ? event.messageId : event.message.id;
            return this.#calls('delete', { id, room, by: userFrom(event.by) });
        }
        if (event.type === 'reaction' && event.user.id !== self) {
            const { messageId: message, user, emoji, added: isAdded, count } = event;
            return this.#calls('reaction', { message, room, by: userFrom(user), emoji, isAdded, count });
        }
        if (event.type !== 'send' && event.type !== 'edit')
            return [];
        if (event.message.author.id === self || event.message.deleted)
            return [];
        const message = this.messages.from(room, event.message);
        if (event.type === 'edit')
            return this.#calls('edit', message);
        const isMentioned = message.mentions.some(({ id }) => id === self);
        return [
            ...this.#commandCalls(message),
            ...(isMentioned ? this.#calls('mention', message) : []),
            ...this.#calls('message', message),
        ];
    }
    #calls(name, subject) {
        return this.#listeners[name].map((handler) => () => handler(subject));
    }
    #commandCalls(message) {
        if (!message.text.startsWith(this.prefix))
            return [];
        const line = message.text.slice(this.prefix.length);
        const [name = ''] = line.split(/\s/, 1);
        const handler = this.#commands.get(fold(name));
        return handler ? [() => handler(message, line.slice(name.length).trim())] : [];
    }
}
/** The server stores all text as NFC. */
function fold(name) {
    return name.normalize('NFC').toLowerCase();
}
