import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '../../../store/index.js';
import { ignoreError } from '../../delivery/index.js';
import { OperatorError } from '../operator-error.js';

const START_BYTES = 512;
const GZIP = /^1f8b/;
/** How other containers start, in hex. */
const PACKED = { zstd: /^28b52ffd/, xz: /^fd377a58/, bzip2: /^425a68/, zip: /^504b0304/, tar: /^.{514}7573746172/ };

export interface Input {
  /** For messages. */
  readonly name: string;
  /** Present if it is an ordinary file that holds just these bytes. */
  readonly file?: string;
  readonly chunks: AsyncIterable<Buffer>;
}

/** A file that a command reads, or `-` for standard input. It may be gzipped. */
export async function openInput(path: string): Promise<Input> {
  const name = path === '-' ? 'standard input' : path;
  const refuse = (why: string): never => {
    throw new OperatorError(`Cannot read ${name}: ${why}.`);
  };
  async function* explained(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    try {
      yield* source;
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (error instanceof OperatorError) throw error;
      if (code === 'EISDIR') refuse('it is a folder; name a file');
      refuse(code.startsWith('Z_') ? `its gzip data is damaged or cut short (${messageOf(error)})` : messageOf(error));
    }
  }

  if (path === '-' && process.stdin.isTTY) refuse('it is a terminal; pipe the file in');
  const raw = await peek(explained(path === '-' ? process.stdin : createReadStream(path)));
  const { start, chunks } = GZIP.test(raw.start)
    ? await peek(explained(pipeline(raw.chunks, createGunzip(), ignoreError)))
    : raw;
  const [packing] = Object.entries(PACKED).find(([, signature]) => signature.test(start)) ?? [];
  if (packing) refuse(`it is packed with ${packing}; unpack it first`);
  return { name, chunks, file: chunks === raw.chunks && path !== '-' && statSync(path).isFile() ? path : undefined };
}

/** The first bytes in hex, and the whole again. */
async function peek(source: AsyncGenerator<Buffer>): Promise<{ start: string; chunks: AsyncIterable<Buffer> }> {
  let start = Buffer.alloc(0);
  for (let next; start.length < START_BYTES && !(next = await source.next()).done;)
    start = Buffer.concat([start, next.value]);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield start;
    yield* source;
  }
  return { start: start.toString('hex', 0, START_BYTES), chunks: chunks() };
}
