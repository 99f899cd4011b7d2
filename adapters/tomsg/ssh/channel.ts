import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { Connection, ServerChannel } from 'ssh2';
import { ignoreError } from '../../delivery/index.js';

/** A channel that behaves as a socket does. The library's heeds only the client's window, and not whether it reads. */
export class ChannelStream extends Duplex {
  #isClosedByClient = false;

  constructor(
    private readonly channel: ServerChannel,
    private readonly socket: Socket,
    private readonly client: Connection,
  ) {
    super();
    channel.stderr.on('error', ignoreError);
    channel
      .on('data', (chunk: Buffer) => this.push(chunk) || channel.pause())
      .on('end', () => this.push(null))
      .on('error', () => this.destroy())
      .on('close', () => {
        this.#isClosedByClient = true;
        this.destroy();
      });
  }

  /** What the client has sent that is not read yet. */
  get backlog(): number {
    return this.channel.readableLength;
  }

  override _read(): void {
    this.channel.resume();
  }

  override _write(chunk: Buffer, _: BufferEncoding, done: () => void): void {
    const before = this.socket.bytesWritten;
    this.channel.write(chunk, () => {
      // While keys are exchanged the library keeps all that it is given, and the client may never finish that.
      if (this.socket.bytesWritten === before && chunk.length > 0) this.client.once('rekey', done);
      else if (this.socket.writableNeedDrain) this.socket.once('drain', done);
      else done();
    });
  }

  override _final(done: () => void): void {
    this.channel.exit(0);
    this.channel.end();
    done();
  }

  override _destroy(_: Error | null, done: () => void): void {
    // The library keeps what is unsent until the client agrees to close, and one that has stalled never will.
    if (this.writableLength > 0 && !this.#isClosedByClient) this.socket.destroy();
    this.channel.close();
    done();
  }
}
