import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Inbox } from './inbox.js';

export const MODERN = [
  ...['message-tags', 'server-time', 'account-tag', 'batch', 'echo-message', 'labeled-response', 'away-notify'],
  ...['chathistory', 'read-marker', 'multiline', 'message-redaction'].map((name) => `draft/${name}`),
];

const FORM = /^(?:@(\S+) )?(?::(\S+) )?([A-Z]+|\d{3})((?: [^ :][^ ]*)*)(?: :(.*))?$/s;

/** An IRC client. A line that breaks the specification's form or length ends the test. */
export class Irc {
  /** Each as `{ tags, nick, command, params, text, short }`. `short` is the line without its tags and its source. */
  lines = new Inbox();
  #pings = 0;

  static async connect({ irc }) {
    const socket = connect({ ...irc, noDelay: true });
    await once(socket, 'connect');
    return new Irc(socket);
  }

  constructor(socket) {
    this.socket = socket;
    this.closed = new Promise((resolve) => socket.on('close', resolve)).then(() => this.lines.end());
    let partial = '';
    socket.setEncoding('latin1').on('error', () => undefined);
    socket.on('data', (chunk) => {
      const raw = (partial + chunk).split('\r\n');
      partial = raw.pop();
      for (const each of raw) this.lines.add(read(Buffer.from(each, 'latin1')));
    });
  }

  send(...lines) {
    this.socket.write(lines.map((line) => `${line}\r\n`).join(''));
  }

  /** Sends these, and takes all that has come once a ping has shown that nothing more is on its way. */
  async ask(...lines) {
    const token = `sync${++this.#pings}`;
    this.send(...lines, `PING ${token}`);
    const got = [];
    for (let line; (line = await this.lines.next()).text !== token;) got.push(line);
    return got;
  }

  /** Like `ask`, in short. A numeric is without the nick that it is addressed to. */
  async says(...lines) {
    return (await this.ask(...lines)).map(({ short }) => short);
  }

  /** Without a password, as a guest. `welcome` is what it was sent. */
  async signIn(nick, password, capabilities = []) {
    const sasl =
      password === undefined
        ? []
        : ['AUTHENTICATE PLAIN', `AUTHENTICATE ${Buffer.from(`\0${nick}\0${password}`).toString('base64')}`];
    this.welcome = await this.ask(
      `CAP REQ :${['sasl', ...capabilities].join(' ')}`,
      `NICK ${password === undefined ? nick : 'any'}`,
      'USER u 0 * :U',
      ...sasl,
      'CAP END',
    );
    this.nick = this.welcome.find(({ command }) => command === '001')?.params[0];
    if (!this.nick) throw new Error(this.welcome.map(({ short }) => short).join('\n'));
    return this;
  }

  next(command, text) {
    return this.lines.next((line) => line.command === command && (text === undefined || line.text.includes(text)));
  }

  close() {
    this.socket.destroy();
    return this.closed;
  }
}

function read(bytes) {
  const raw = bytes.toString();
  const [whole, tagText, source, command, middle, trailing] = FORM.exec(raw) ?? [];
  const body = bytes.length - (tagText ? Buffer.byteLength(tagText) + 2 : 0);
  if (!whole || body > 510 || !isUtf8(bytes) || /[\r\n\0]/.test(raw))
    throw new Error(`No valid IRC line: ${JSON.stringify(raw)}`);
  const params = [...middle.split(' ').slice(1), ...(trailing === undefined ? [] : [trailing])];
  const tags = Object.fromEntries(tagText?.split(';').map((tag) => /^([^=]+)=?(.*)$/s.exec(tag).slice(1)) ?? []);
  const nick = source?.includes('!') ? source.split('!')[0] : undefined;
  const short = [...(nick ? [`${nick}:`] : []), command, ...params.slice(/\d/.test(command) ? 1 : 0)].join(' ');
  return { raw, tags, nick, command, params, text: params.at(-1), short };
}

/** The messages among these lines, with each multiline batch as one. */
export function messagesIn(lines) {
  const messages = [];
  for (const { command, tags, nick, params, text } of lines) {
    if (tags.msgid)
      messages.push({
        id: Number(tags.msgid),
        nick,
        parent: Number(tags['+reply']) || undefined,
        text: command === 'BATCH' ? undefined : text,
        batch: params[0].slice(1),
      });
    else if (command === 'PRIVMSG' && tags.batch === messages.at(-1)?.batch) {
      const last = messages.at(-1);
      last.text = last.text === undefined ? text : `${last.text}${'draft/multiline-concat' in tags ? '' : '\n'}${text}`;
    }
  }
  return messages.map(({ id, nick, parent, text }) => ({ id, nick, parent, text }));
}
