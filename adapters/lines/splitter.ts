const LF = 0x0a;
const CR = 0x0d;
/** Enough of an overlong line to hold its tag. */
const KEPT_OF_OVERLONG = 512;

export interface Line {
  /** Without the line ending. Of an overlong line, only the start. */
  readonly bytes: Buffer;
  readonly overlong: boolean;
}

/** Cuts a stream of bytes into lines, wherever its chunks end. It never holds much more than one line's limit. */
export class LineSplitter {
  #partial: Buffer | undefined;
  #length = 0;
  /** In the tail of a line that was already reported as overlong. */
  #isSkipping = false;

  constructor(private readonly limit: number) {}

  push(chunk: Buffer): Line[] {
    const lines: Line[] = [];
    let start = 0;
    for (let end = chunk.indexOf(LF); end !== -1; start = end + 1, end = chunk.indexOf(LF, start)) {
      if (this.#isSkipping) this.#isSkipping = false;
      else lines.push(this.#complete(chunk.subarray(start, end)));
    }
    if (this.#isSkipping || start === chunk.length) return lines;

    const rest = chunk.subarray(start);
    // One byte more may be the CR of a CRLF.
    if (this.#length + rest.length <= this.limit + 1) this.#keep(rest);
    else {
      lines.push({ bytes: this.#complete(rest).bytes, overlong: true });
      this.#isSkipping = true;
    }
    return lines;
  }

  /** What came after the last LF, once the stream has ended. */
  end(): Line | undefined {
    return this.#length > 0 ? this.#complete(Buffer.alloc(0)) : undefined;
  }

  /** Grows by doubling, so that a line sent a byte at a time costs no more than any other. */
  #keep(bytes: Buffer): void {
    const length = this.#length + bytes.length;
    if (!this.#partial || length > this.#partial.length) {
      const larger = Buffer.allocUnsafe(Math.min(2 * length, this.limit + 1));
      this.#partial?.copy(larger, 0, 0, this.#length);
      this.#partial = larger;
    }
    bytes.copy(this.#partial, this.#length);
    this.#length = length;
  }

  #complete(tail: Buffer): Line {
    let bytes = this.#partial ? Buffer.concat([this.#partial.subarray(0, this.#length), tail]) : tail;
    this.#partial = undefined;
    this.#length = 0;
    if (bytes.at(-1) === CR) bytes = bytes.subarray(0, -1);
    const overlong = bytes.length > this.limit;
    return { bytes: overlong ? bytes.subarray(0, KEPT_OF_OVERLONG) : bytes, overlong };
  }
}
