import { once } from 'node:events';
import { connect } from 'node:net';
import { Inbox } from './inbox.js';

/** A tomsg client. Pushes and answers are kept apart, each without its tag. */
export class Tomsg {
  /** Every line, as it came. */
  lines = new Inbox();
  pushes = new Inbox();
  #tags = 0;

  /** With a `version` of null, nothing is sent. */
  static async connect({ tomsg }, version = 4) {
    const socket = connect({ ...tomsg, noDelay: true });
    await once(socket, 'connect');
    const client = new Tomsg(socket);
    if (version !== null) await client.must(`version ${version}`);
    return client;
  }

  constructor(socket) {
    this.socket = socket;
    this.closed = new Promise((resolve) => socket.on('close', resolve));
    let partial = '';
    socket.setEncoding('utf8').on('error', () => undefined);
    socket.on('data', (chunk) => {
      const lines = (partial + chunk).split('\n');
      partial = lines.pop();
      for (const line of lines) {
        this.lines.add(line);
        if (line.startsWith('_push ')) this.pushes.add(line.slice('_push '.length));
      }
    });
    socket.on('close', () => [this.lines, this.pushes].forEach((inbox) => inbox.end()));
  }

  /** Sends a command under a new tag, and gives the first line of its answer. */
  ask(command) {
    return this.#answer(this.#send(command));
  }

  /** Like `ask`, but an error is thrown. */
  async must(command) {
    const answer = await this.ask(command);
    if (answer.startsWith('error')) throw new Error(`${command.slice(0, 80)}: ${answer}`);
    return answer;
  }

  async logIn(name, password) {
    await this.must(`login ${name} ${password}`);
    return this;
  }

  /** Gives the message's id. For version 2 and later. */
  async send(room, text, reply = -1) {
    return Number((await this.must(`send ${room} ${reply} ${text}`)).split(' ')[1]);
  }

  /** Runs `history …` or `history_before …`, and gives the rows. */
  async history(command) {
    const tag = this.#send(command);
    const heading = await this.#answer(tag);
    if (!heading.startsWith('history ')) throw new Error(`${command}: ${heading}`);
    const rows = [];
    while (rows.length < Number(heading.split(' ')[1])) rows.push(await this.#answer(tag));
    return rows;
  }

  /** The next message pushed whose text matches. For version 2 and later. */
  async nextMessage(text) {
    const matches = (line) => line.startsWith('message ') && (text === undefined || parseMessage(line).text === text);
    return parseMessage(await this.pushes.next(matches));
  }

  /** Takes the pushes that were on their way, once a ping has shown that no others are. */
  async settled() {
    await this.must('ping');
    return this.pushes.take();
  }

  close() {
    this.socket.destroy();
    return this.closed;
  }

  #send(command) {
    const tag = `t${++this.#tags}`;
    this.socket.write(`${tag} ${command}\n`);
    return tag;
  }

  async #answer(tag) {
    return (await this.lines.next((line) => line.startsWith(`${tag} `))).slice(tag.length + 1);
  }
}

/** Reads a `message …` or `history_message …` line of version 2 or later. */
export function parseMessage(line) {
  const [, room, user, time, id, reply, text] =
    /^(?:message|history_message \d+) (\S+) (\S+) (\d+) (\d+) (-1|\d+) (.*)$/s.exec(line);
  return { room, user, time: Number(time), id: Number(id), reply: Number(reply), text };
}
