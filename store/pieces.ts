import { Refusal, type Sink } from '../core/index.js';

/** How much of a file one row holds, in PostgreSQL and in a backup. Stored data depends on it. */
export const CHUNK_BYTES = 256 * 1024;
/** How much is written or read at once. */
export const PIECE_BYTES = 4 * CHUNK_BYTES;

export interface PieceWriter {
  /** Every piece but the last is full. One is written at a time. */
  write(piece: Buffer, offset: number): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** Gathers bytes into pieces, and fills one while the other is written. */
export class PieceSink implements Sink {
  #filling = Buffer.allocUnsafe(PIECE_BYTES);
  #spare: Buffer<ArrayBuffer> | undefined;
  #filled = 0;
  #offset = 0;
  #writing = Promise.resolve();

  constructor(private readonly writer: PieceWriter) {}

  async write(bytes: Buffer): Promise<void> {
    for (let start = 0; start < bytes.length;) {
      const copied = bytes.copy(this.#filling, this.#filled, start);
      start += copied;
      if ((this.#filled += copied) < PIECE_BYTES) continue;
      await this.#pass();
      [this.#filling, this.#spare] = [this.#spare ?? Buffer.allocUnsafe(PIECE_BYTES), this.#filling];
    }
  }

  async end(): Promise<void> {
    if (this.#filled > 0) await this.#pass();
    await this.#writing;
    await this.writer.flush();
    await this.writer.close();
  }

  async abort(): Promise<void> {
    await this.#writing.catch(() => undefined);
    await this.writer.close().catch(() => undefined);
  }

  async #pass(): Promise<void> {
    await this.#writing;
    this.#writing = this.writer.write(this.#filling.subarray(0, this.#filled), this.#offset);
    // Its failure is met when it is next waited for.
    this.#writing.catch(() => undefined);
    this.#offset += this.#filled;
    this.#filled = 0;
  }
}

/** Reads a range a piece at a time, and one ahead. Each lies within one multiple of `PIECE_BYTES` and the next. */
export async function* inPieces(
  start: number,
  end: number,
  read: (start: number, end: number) => Promise<Buffer[]>,
): AsyncGenerator<Buffer> {
  const readOn = async (): Promise<Buffer[] | undefined> => {
    if (start >= end) return undefined;
    const from = start;
    const to = (start = Math.min(end, from - (from % PIECE_BYTES) + PIECE_BYTES));
    const parts = await read(from, to);
    if (parts.reduce((sum, { length }) => sum + length, 0) !== to - from) throw missingBytes();
    return parts;
  };
  let next = readOn();
  try {
    for (let parts; (parts = await next);) {
      next = readOn();
      next.catch(() => undefined);
      yield* parts;
    }
  } finally {
    await next.catch(() => undefined);
  }
}

export function missingBytes(): Refusal {
  return new Refusal('no-file', "That file's bytes are no longer on the server");
}

/** For the operator. A copy goes on without it, or one lost file would stop every backup. */
export function lacksBytes(id: string): string {
  return `The bytes of the file ${id} are missing or cut short, so the copy lacks them too.`;
}
