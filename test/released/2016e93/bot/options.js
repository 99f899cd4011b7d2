import { BotError } from './error.js';
const SCHEMES = { 'http:': 'ws:', 'https:': 'wss:', 'ws:': 'ws:', 'wss:': 'wss:' };
export function socketUrlOf({ url = 'http://127.0.0.1:8080' }) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    const scheme = parsed && SCHEMES[parsed.protocol];
    if (!scheme)
        throw new BotError('bad-option', "The url must be the server's, such as http://127.0.0.1:8080");
    // The path of a web address is one of the web client's pages, since Trivium is served from the root.
    const namesSocket = scheme === parsed.protocol && parsed.pathname !== '/';
    return `${scheme}//${parsed.host}${namesSocket ? parsed.pathname : '/ws'}`;
}
export function tokenOf({ token = '' }) {
    if (/^[!-~]+$/.test(token.trim()))
        return token.trim();
    throw new BotError('bad-option', 'The token is missing or malformed. `trivium bot add NAME` prints one.');
}
export function roomsOf({ rooms = ['lobby'] }) {
    if (typeof rooms === 'string')
        throw new BotError('bad-option', "The rooms must be a list, such as ['lobby']");
    return [...rooms];
}
