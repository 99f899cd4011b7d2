import type { Duplex } from 'node:stream';

/** The part of Node's socket handle that its own time-outs go by. A TLS handle has the TCP one as its parent. */
interface Handle {
  readonly writeQueueSize?: number;
  readonly _parent?: Handle;
}

/** What a congested socket has not sent yet, and for how long its client has been leaving that unread. */
export class Backlog {
  /** Since the client last read anything. */
  stalledMs = 0;
  /** Since it was last seen to have caught up. */
  behindMs = 0;
  #bytes = 0;
  #queued: number | undefined;

  constructor(private readonly socket: Duplex) {}

  /** Gives the bytes that are unsent. A socket that is not congested holds too little to count. */
  measure(): number {
    const { socket } = this;
    const bytes = socket.writableNeedDrain ? socket.writableLength : 0;
    // `writableLength` falls only when a whole write is out, which on a slow line takes long. The handle counts each byte.
    const handle = (socket as { _handle?: Handle | null })._handle;
    const queued = (handle?._parent ?? handle)?.writeQueueSize;
    if (bytes === 0) this.behindMs = 0;
    if (bytes === 0 || bytes < this.#bytes || queued !== this.#queued) this.stalledMs = 0;
    [this.#bytes, this.#queued] = [bytes, queued];
    return bytes;
  }

  /** Time is counted in checks and not by the clock, so that a pause of the server is not held against its clients. */
  age(ms: number): void {
    if (this.#bytes === 0) return;
    this.stalledMs += ms;
    this.behindMs += ms;
  }
}
