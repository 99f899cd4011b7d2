import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';

/** Every message holds this byte once, and nothing else that a server sends during a run does. */
export const MARK = '|';
const MARK_BYTE = MARK.charCodeAt(0);
/** The length of a WebSocket frame can be the same byte, but a space and a word follow only a mark. */
const SPACE = ' '.charCodeAt(0);
/** Text that is no error message. */
const LONG = 10_000;
const READ_BUFFER = Buffer.allocUnsafe(256 * 1024);

const marksIn = (text) => text.match(/\|(?: [a-z]| ?$)/g)?.length ?? 0;

/** A bare socket. It reads text while it signs in, and after that only counts marks. */
export class Wire {
  onMarks = undefined;
  /** As a real WebSocket client does. Looking for it would slow the other workloads. */
  answersGoodbye = false;
  #text = '';
  /** Marks in the text that `ask` has passed over. */
  #passed = 0;
  #wake = undefined;

  /** `from` is a loopback address, for when the limits per address are on. */
  static async open(port, from) {
    const wire = new Wire();
    const onread = { buffer: READ_BUFFER, callback: (length) => wire.#read(length) };
    wire.socket = connect({ host: '127.0.0.1', port, localAddress: from, noDelay: true, onread });
    wire.socket.on('error', () => undefined).on('close', () => wire.#wake?.());
    await once(wire.socket, 'connect');
    return wire;
  }

  static async openWebSocket(port, path, more = '', from = undefined) {
    const wire = await Wire.open(port, from);
    const headers = `Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${randomBytes(16).toString('base64')}`;
    await wire.ask(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n${more}${headers}\r\n\r\n`, 'HTTP/1.1 101');
    return Object.assign(wire, { isWebSocket: true });
  }

  /** Writes, and waits until `expected` has come. */
  async ask(data, expected) {
    this.socket.write(data);
    for (;;) {
      const at = this.#text.indexOf(expected);
      if (at !== -1) return this.#pass(at + expected.length);
      if (this.#text.length > LONG) this.#pass(this.#text.length - expected.length);
      if (this.socket.destroyed || /"error"|^\S+ error |^HTTP\/1.1 [45]/m.test(this.#text)) {
        throw new Error(`Expected ${expected}, and got ${this.#text.slice(-300)}`);
      }
      await new Promise((resolve) => (this.#wake = resolve));
    }
  }

  /** From now on, `onMarks` is told how many each read held. */
  count(onMarks) {
    const early = this.#passed + marksIn(this.#text);
    [this.#text, this.#passed] = ['', 0];
    this.onMarks = onMarks;
    if (early > 0) onMarks(early);
    return this;
  }

  #pass(length) {
    this.#passed += marksIn(this.#text.slice(0, length));
    this.#text = this.#text.slice(length);
  }

  #read(length) {
    if (!this.onMarks) {
      this.#text += READ_BUFFER.latin1Slice(0, length);
      this.#wake?.();
      return;
    }
    const bytes = READ_BUFFER.subarray(0, length);
    if (this.answersGoodbye && bytes.includes('"goodbye"')) this.socket.end(frame('', 8));
    let marks = 0;
    for (let at = bytes.indexOf(MARK_BYTE); at !== -1; at = bytes.indexOf(MARK_BYTE, at + 1))
      if ((bytes[at + 1] ?? SPACE) === SPACE) marks++;
    if (marks > 0) this.onMarks(marks);
  }
}

/** A client's WebSocket frame. Its mask is zero, which leaves the bytes as they are. */
export function frame(text, opcode = 1) {
  const { length } = text;
  const size = length < 126 ? [0x80 | length] : [0x80 | 126, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([0x80 | opcode, ...size, 0, 0, 0, 0]), Buffer.from(text)]);
}

/** Opens `count` connections, `atOnce` at a time. */
export async function openMany(count, open, atOnce = 100) {
  const all = [];
  let next = 0;
  const worker = async () => {
    for (let n = next++; n < count; n = next++) all[n] = await open(n);
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
  return all;
}
