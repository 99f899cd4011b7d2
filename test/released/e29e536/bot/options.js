import { BotError } from './error.js';
const SCHEMES = { 'http:': 'ws:', 'https:': 'wss:', 'ws:': 'ws:', 'wss:': 'wss:' };
/** What may follow the server's own path in an address that was copied from a browser. */
const PAGE = /(\/(rooms|invite|files|api)\/.*|\/(search|inbox|browse|connect|settings|admin|ws))?\/?$/;
export const BOT_OPTIONS = ['token', 'url', 'rooms', 'cursorFile', 'prefix', 'onError'];
export const SEND_OPTIONS = ['parent', 'key', 'files'];
const warned = new Set();
/** Warns once of each. A warning, since a program may well pass an object that holds more than our options. */
export function warnOfUnknown(options, known) {
    for (const name of Object.keys(options).filter((each) => !known.includes(each) && !warned.has(each))) {
        warned.add(name);
        const likely = known.find((each) => each.slice(0, 3).toLowerCase() === name.slice(0, 3).toLowerCase());
        const hint = likely ? `Did you mean \`${likely}\`?` : `The options are ${known.join(', ')}.`;
        process.emitWarning(`The option \`${name}\` is unknown, and is ignored. ${hint}`, 'BotWarning');
    }
}
export function socketUrlOf({ url = 'http://127.0.0.1:8080' }) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    const scheme = parsed && SCHEMES[parsed.protocol];
    if (!scheme)
        throw new BotError('bad-option', "The url must be the server's, such as http://127.0.0.1:8080");
    const namesSocket = scheme === parsed.protocol && parsed.pathname !== '/';
    return `${scheme}//${parsed.host}${namesSocket ? parsed.pathname : `${parsed.pathname.replace(PAGE, '')}/ws`}`;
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
