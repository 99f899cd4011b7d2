/** Every error that a bot throws or reports. Its `message` is for people, and never holds the token. */
export class BotError extends Error {
    code;
    name = 'BotError';
    constructor(
    /** The kind of error. For `handler`, `cause` is what the handler threw. */
    code, message, options) {
        super(message, options);
        this.code = code;
    }
}
export function hasCode(error, ...codes) {
    return error instanceof BotError && codes.includes(error.code);
}
