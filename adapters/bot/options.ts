import { BotError } from './error.js';

/** How to set up a {@link Bot}. Only `token` is required. */
export interface BotOptions {
  /** What `trivium bot add NAME` printed. It may come straight from `process.env`: a missing one is refused. */
  token: string | undefined;
  /**
   * The server, as you would open it in a browser. A `ws:` or `wss:` URL works too.
   * @defaultValue `'http://127.0.0.1:8080'`
   */
  url?: string | undefined;
  /**
   * The handles of the rooms to enter. Someone must first add the bot to a private one.
   * @defaultValue `['lobby']`
   */
  rooms?: readonly string[] | undefined;
  /**
   * A file in which the bot keeps its place in each room, so that it also handles what was said while its process was
   * down. Without one, it starts from the present. Each bot needs a file of its own.
   */
  cursorFile?: string | undefined;
  /**
   * What a command starts with.
   * @defaultValue `'!'`
   */
  prefix?: string | undefined;
  /**
   * Hears of trouble that the bot gets over, such as a lost connection or a handler that threw. If this throws, the
   * bot stops with that error. The default prints to standard error.
   */
  onError?: ((error: BotError) => void) | undefined;
}

/** A file to send: the path of one on disk, or a name with its content. */
export type NewFile = string | { readonly name: string; readonly data: Uint8Array | string | Blob };

/** The options of {@link Message.reply}. */
export interface ReplyOptions {
  /** At most ten. They are uploaded first. */
  files?: readonly NewFile[] | undefined;
}

/** The options of {@link Bot.send}. */
export interface SendOptions extends ReplyOptions {
  /** The id of the message, in the same room, that this one replies to. */
  parent?: string | undefined;
  /**
   * For at least 24 hours, sending to this room with the same key gives the first message and posts nothing. Every send
   * gets a key anyway. Choose one when the cause lies outside the chat and may come twice, such as a build's number.
   * An empty one counts as none.
   */
  key?: string | undefined;
}

const SCHEMES: Record<string, string> = { 'http:': 'ws:', 'https:': 'wss:', 'ws:': 'ws:', 'wss:': 'wss:' };

/** What may follow the server's own path in an address that was copied from a browser. */
const PAGE = /(\/(rooms|invite|files|api)\/.*|\/(search|inbox|browse|connect|settings|admin|ws))?\/?$/;

export const BOT_OPTIONS = ['token', 'url', 'rooms', 'cursorFile', 'prefix', 'onError'] satisfies (keyof BotOptions)[];
export const SEND_OPTIONS = ['parent', 'key', 'files'] satisfies (keyof SendOptions)[];

const warned = new Set<string>();

/** Warns once of each. A warning, since a program may well pass an object that holds more than our options. */
export function warnOfUnknown(options: object, known: readonly string[]): void {
  for (const name of Object.keys(options).filter((each) => !known.includes(each) && !warned.has(each))) {
    warned.add(name);
    const likely = known.find((each) => each.slice(0, 3).toLowerCase() === name.slice(0, 3).toLowerCase());
    const hint = likely ? `Did you mean \`${likely}\`?` : `The options are ${known.join(', ')}.`;
    process.emitWarning(`The option \`${name}\` is unknown, and is ignored. ${hint}`, 'BotWarning');
  }
}

export function socketUrlOf({ url = 'http://127.0.0.1:8080' }: BotOptions): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const scheme = parsed && SCHEMES[parsed.protocol];
  if (!scheme) throw new BotError('bad-option', "The url must be the server's, such as http://127.0.0.1:8080");
  const namesSocket = scheme === parsed.protocol && parsed.pathname !== '/';
  return `${scheme}//${parsed.host}${namesSocket ? parsed.pathname : `${parsed.pathname.replace(PAGE, '')}/ws`}`;
}

export function tokenOf({ token = '' }: BotOptions): string {
  if (/^[!-~]+$/.test(token.trim())) return token.trim();
  throw new BotError('bad-option', 'The token is missing or malformed. `trivium bot add NAME` prints one.');
}

export function roomsOf({ rooms = ['lobby'] }: BotOptions): string[] {
  if (typeof rooms === 'string') throw new BotError('bad-option', "The rooms must be a list, such as ['lobby']");
  return [...rooms];
}
