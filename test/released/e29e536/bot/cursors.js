import { readFile, rename, writeFile } from 'node:fs/promises';
import { BotError } from './error.js';
const EVENT_ID = /^e[0-9A-F]{16}$/;
/** For each room, the id of the last event that the bot is done with. */
export class Cursors {
    file;
    byRoom = new Map();
    #lastSave = Promise.resolve();
    constructor(file) {
        this.file = file;
    }
    async load() {
        if (this.file === undefined)
            return;
        try {
            for (const [room, cursor] of parse(await readFile(this.file, 'utf8')))
                this.byRoom.set(room, cursor);
        }
        catch (cause) {
            if (cause.code === 'ENOENT')
                return;
            throw this.#failure('read', cause, 'Delete it to start from the present.');
        }
    }
    save() {
        const saved = this.#lastSave.then(() => this.#write());
        this.#lastSave = saved.catch(() => undefined);
        return saved;
    }
    async settled() {
        await this.#lastSave;
    }
    /** Whenever the process or the machine stops, the file is a whole one, old or new. */
    async #write() {
        if (this.file === undefined)
            return;
        const partial = `${this.file}.partial`;
        try {
            await writeFile(partial, `${JSON.stringify(Object.fromEntries(this.byRoom))}\n`, { flush: true });
            await rename(partial, this.file);
        }
        catch (cause) {
            throw this.#failure('write', cause, 'Its folder must exist and be writable.');
        }
    }
    #failure(verb, cause, remedy) {
        const message = `Cannot ${verb} the cursor file ${String(this.file)} (${cause.message}). ${remedy}`;
        return new BotError('cursor-file', message, { cause });
    }
}
function parse(text) {
    const content = JSON.parse(text);
    const isRecord = typeof content === 'object' && content !== null && !Array.isArray(content);
    const entries = isRecord ? Object.entries(content) : undefined;
    if (entries?.every(([, cursor]) => EVENT_ID.test(cursor)))
        return entries;
    throw new Error('it holds something other than cursors');
}
