import { openAsBlob } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { backoff } from './backoff.js';
import { BotError } from './error.js';
/** A full disk will not mend itself, and would hold up all that the bot says in that room. */
const TRIES_ON_SERVER_FAULTS = 5;
const REFUSALS = {
    401: 'unauthorized',
    403: 'insufficient-permissions',
    404: 'bad-content',
    408: 'disconnected',
    413: 'bad-content',
    429: 'disconnected',
};
/** Moves files over HTTP. Like a command, each waits through rate limits and outages. */
export class Files {
    options;
    #url;
    constructor(options) {
        this.options = options;
        this.#url = new URL('api/files', options.url.replace(/^ws/, 'http')).href;
    }
    /** Gives its id. */
    async upload(file) {
        const [name, body] = typeof file === 'string' ? [basename(file), await blobAt(file)] : [file.name, blobOf(file)];
        for (const failures = [];;) {
            try {
                const response = await this.#fetch(`?${new URLSearchParams({ name }).toString()}`, { method: 'POST', body });
                return (await response.json()).id;
            }
            catch (error) {
                // A file that has changed since it was opened can never be read.
                await body
                    .slice(0, 1)
                    .arrayBuffer()
                    .catch((cause) => {
                    throw new BotError('bad-content', `${name} changed while it was being sent`, { cause });
                });
                await this.#waitOut(error, failures);
            }
        }
    }
    /** For an upload that will not be sent. It would otherwise count against the bot for a day. */
    async withdraw(id) {
        await this.#fetch(`/${id}`, { method: 'DELETE' }).catch(() => undefined);
    }
    from({ id, name, type, size }) {
        const stream = () => Readable.from(this.#read(id, size), { objectMode: false });
        return { id, name, type, size, url: `${this.#url}/${id}`, stream, download: () => buffer(stream()) };
    }
    async *#read(id, size) {
        const failures = [];
        for (let start = 0; start < size;) {
            let isWithReader = false;
            try {
                const { body, status } = await this.#fetch(`/${id}`, {}, { range: `bytes=${start}-` });
                if (start > 0 && status !== 206)
                    throw new BotError('bad-content', 'The download could not be resumed');
                for await (const piece of (body ?? [])) {
                    [start, failures.length, isWithReader] = [start + piece.length, 0, true];
                    yield piece;
                    isWithReader = false;
                }
            }
            catch (error) {
                // A stream throws its reader's own failure in here.
                if (isWithReader)
                    throw error;
                await this.#waitOut(error, failures);
            }
        }
    }
    async #fetch(path, init, headers = {}) {
        const { token, signal } = this.options;
        // With a redirect allowed, fetch would keep a whole upload in memory in case it had to send it again.
        const response = await fetch(this.#url + path, {
            ...init,
            signal,
            redirect: 'error',
            headers: { ...headers, authorization: `Bearer ${token}` },
        });
        if (response.ok)
            return response;
        const { status } = response;
        const [line] = (await response.text()).trim().split('\n', 1);
        // A proxy's page says nothing in its first line.
        const reason = (response.headers.get('content-type')?.startsWith('text/plain') && line) || `HTTP status ${status}`;
        throw new BotError(status >= 500 ? 'internal' : (REFUSALS[status] ?? 'bad-request'), reason);
    }
    /** Adds it to the `failures` so far, and throws what another try would not cure. */
    async #waitOut(error, failures) {
        const { signal, report } = this.options;
        failures.push(error);
        const faults = failures.filter((each) => each instanceof BotError && each.code === 'internal').length;
        const passing = faults < TRIES_ON_SERVER_FAULTS ? ['disconnected', 'internal'] : ['disconnected'];
        if (error instanceof BotError && !passing.includes(error.code))
            throw error;
        const reason = error instanceof Error ? error.message : String(error);
        report(new BotError('disconnected', `Could not move a file (${reason}). Trying again.`, { cause: error }));
        await sleep(backoff(failures.length - 1), undefined, { signal }).catch(() => {
            throw new BotError('not-running', 'The bot has stopped');
        });
    }
}
function blobOf({ name, data }) {
    const isData = typeof data === 'string' || data instanceof Uint8Array || data instanceof Blob;
    if (typeof name === 'string' && isData)
        return new Blob([data]);
    throw new BotError('bad-option', 'A file is a path, or { name, data } with a string, bytes or a Blob');
}
async function blobAt(path) {
    try {
        if (!(await stat(path)).isFile())
            throw new Error('it is not a file');
        return await openAsBlob(path);
    }
    catch (cause) {
        throw new BotError('bad-content', `Cannot read ${path}: ${cause.message}`, { cause });
    }
}
