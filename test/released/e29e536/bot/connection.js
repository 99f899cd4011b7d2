import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { backoff } from './backoff.js';
import { BotError } from './error.js';
const HANDSHAKE_MS = 15_000;
const PING_MS = 20_000;
const CLOSE_TOO_BIG = 1009;
/** One WebSocket, from its handshake to its end. */
export class Connection {
    options;
    /** Resolves with the reason. It is `disconnected` if another connection may fare better. */
    closed;
    #socket;
    #opened;
    #ended = new AbortController();
    /** Replies come in the order of their commands. */
    #waiting = [];
    #reason;
    constructor(options) {
        this.options = options;
        const headers = { authorization: `Bearer ${options.token}` };
        // Whoever awaits a reply gets to act on it before the next packet is read.
        const socket = new WebSocket(options.url, {
            headers,
            handshakeTimeout: HANDSHAKE_MS,
            allowSynchronousEvents: false,
        });
        this.#socket = socket;
        socket.on('message', this.#receive.bind(this));
        socket.on('unexpected-response', (_, response) => void this.#refused(response));
        socket.on('error', (error) => {
            this.#reason ??= this.#lost(error.message || String(error.code));
        });
        socket.on('open', this.#watchForSilence.bind(this));
        this.closed = new Promise((resolve) => {
            socket.on('close', (code) => {
                resolve(this.#end(code));
            });
        });
        this.#opened = new Promise((resolve) => socket.on('open', resolve).on('close', resolve));
    }
    /** Waits out a rate limit or a failing database, for as long as the connection lasts. */
    ask = async (name, data = {}) => {
        for (let failures = 0;;) {
            const reply = await this.#exchange(name, data);
            if (reply.result === 'success')
                return reply.data;
            const { type, reason, retryAfterMs = 1000 } = reply.error;
            if (type === 'rate-limited') {
                await this.#pause(retryAfterMs);
            }
            else if (type === 'internal') {
                this.options.report(new BotError(type, `The server failed (${reason}). Trying again.`));
                await this.#pause(backoff(failures++));
            }
            else {
                // A session that is being ended refuses in the same way, and then this ping throws instead.
                if (type === 'insufficient-permissions')
                    await this.#exchange('ping', {});
                throw new BotError(type, 'room' in data ? `${reason} (${name} in ${String(data.room)})` : reason);
            }
        }
    };
    close(reason) {
        this.#reason ??= reason;
        this.#socket.terminate();
    }
    async #exchange(name, data) {
        await this.#opened;
        if (this.#ended.signal.aborted)
            throw await this.closed;
        this.#socket.send(JSON.stringify({ type: 'command', name, data }));
        const reply = await new Promise((resolve) => this.#waiting.push(resolve));
        if (reply instanceof BotError)
            throw reply;
        return reply;
    }
    async #pause(ms) {
        await sleep(ms, undefined, { signal: this.#ended.signal }).catch(() => undefined);
    }
    #receive(data) {
        const packet = parse(data);
        if (packet?.type === 'reply')
            this.#waiting.shift()?.(packet);
        else if (packet?.type !== 'event')
            this.close(this.#lost('it does not speak the Forst API'));
        else if (packet.name === 'goodbye')
            this.#reason ??= this.#goodbye(packet.data.reason);
        else
            this.options.onEvent(packet);
    }
    #goodbye(reason) {
        if (reason === 'revoked')
            return unauthorized("The bot's token has been revoked");
        if (reason === 'ban')
            return unauthorized('The bot has been banned');
        return this.#lost(`the server said goodbye: ${String(reason)}`);
    }
    async #refused(response) {
        const { statusCode = 0, headers } = response;
        // Trivium gives its reason as plain text. A proxy's page is of no use.
        const body = headers['content-type']?.startsWith('text/plain') ? await readText(response).catch(() => '') : '';
        const reason = body.trim().slice(0, 200) || `HTTP status ${statusCode}`;
        this.close(statusCode === 401 ? unauthorized(reason) : this.#lost(reason));
    }
    /** A network that fails may leave the socket open for ever. */
    #watchForSilence() {
        let isAlive = true;
        const noteLife = () => void (isAlive = true);
        const timer = setInterval(() => {
            if (isAlive)
                this.#socket.ping();
            else
                this.close(this.#lost('the server has gone silent'));
            isAlive = false;
        }, PING_MS);
        this.#socket.on('pong', noteLife).on('message', noteLife);
        this.#socket.on('close', () => {
            clearInterval(timer);
        });
    }
    #end(code) {
        const reason = this.#reason ?? this.#lost('it was closed');
        this.#ended.abort();
        // Sending that command again would only end the next connection too.
        if (code === CLOSE_TOO_BIG)
            this.#waiting.shift()?.(new BotError('bad-content', 'The text is too long for the server'));
        for (const fail of this.#waiting.splice(0))
            fail(reason);
        return reason;
    }
    #lost(why) {
        return new BotError('disconnected', `No connection to ${this.options.url} (${why}). Trying again.`);
    }
}
function unauthorized(reason) {
    return new BotError('unauthorized', `${reason}. An admin can check with \`trivium bot list\`.`);
}
function parse(data) {
    try {
        return JSON.parse(data.toString());
    }
    catch {
        return undefined;
    }
}
