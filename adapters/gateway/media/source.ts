import type { FileBytes } from '../../../core/index.js';

export const WINDOW_BYTES = 256 * 1024;
/** Enough for the largest colour profile that a JPEG can hold, twice over. */
const MAX_WINDOWS = 128;
const MAX_READS = 20_000;

/** Reads here and there in a file, a window at a time. The work is bounded: past its limits, the file seems to end. */
export class Source {
  readonly size: number;
  readonly #file?: FileBytes;
  #window: Buffer = Buffer.alloc(0);
  #start = 0;
  #windows = 0;
  #reads = 0;

  constructor(file: FileBytes | Buffer) {
    if (Buffer.isBuffer(file)) [this.size, this.#window] = [file.length, file];
    else [this.size, this.#file] = [file.size, file];
  }

  /** Fewer bytes than `length` at the end of the file, and never more than a window. */
  async at(start: number, length: number): Promise<Buffer> {
    const end = Math.min(start + Math.min(length, WINDOW_BYTES), this.size);
    if (end <= start || ++this.#reads > MAX_READS) return Buffer.alloc(0);
    if (start < this.#start || end > this.#start + this.#window.length) {
      if (!this.#file || ++this.#windows > MAX_WINDOWS) return Buffer.alloc(0);
      const pieces: Buffer[] = [];
      for await (const piece of this.#file.read(start, Math.min(start + WINDOW_BYTES, this.size))) pieces.push(piece);
      [this.#window, this.#start] = [Buffer.concat(pieces), start];
    }
    return this.#window.subarray(start - this.#start, end - this.#start);
  }
}

/** The bytes from `start` up to, but not including, `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}
