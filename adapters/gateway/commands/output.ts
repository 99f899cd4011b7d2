import { createWriteStream, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isPartOfDatabase, messageOf, partialOf } from '../../../store/index.js';
import type { Whereabouts } from '../open.js';
import { OperatorError } from '../operator-error.js';

const STDOUT = 1;

type Pieces = AsyncIterable<string | Buffer> | Iterable<string>;

/** Where a command writes: an ordinary file, which is replaced, or something to stream to. */
export type Output = { readonly name: string } & (
  | { readonly file: string; readonly stream?: undefined }
  | { readonly file?: undefined; readonly stream: () => Writable }
);

/** `-` is standard output. A link stays, and what it leads to is written. */
export function outputTo(path: string, { data }: Whereabouts): Output {
  const standard = { name: 'standard output', stream: () => process.stdout };
  if (path === '-') return standard;
  if (isPartOfDatabase(data, path)) throw new OperatorError(`${path} is the database itself. Choose another file.`);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() ?? path.endsWith('/')) throw new Error('it is a folder; name a file in it');
    if (!stats) return { name: path, file: endOfLinks(path) };
    const { dev, ino } = fstatSync(STDOUT);
    if (stats.dev === dev && stats.ino === ino) return standard;
    if (stats.isFile()) return { name: path, file: realpathSync(path) };
    if (stats.isBlockDevice() || stats.isSocket()) throw new Error('it is neither a file nor a pipe');
    return { name: path, stream: () => createWriteStream(path) };
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
}

/** For a file that does not exist yet. */
function endOfLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

export async function write({ name, file, stream }: Output, pieces: Pieces): Promise<void> {
  await (stream ? pipeline(pieces, stream()) : writeWhole(file, pieces)).catch((error: unknown) => {
    throw error instanceof Error && 'syscall' in error ? cannotWrite(name, error) : error;
  });
}

/** The file holds password hashes, so it is closed to other users. It appears whole or not at all. */
async function writeWhole(file: string, pieces: Pieces): Promise<void> {
  const partial = partialOf(file);
  // In a container, an earlier command may have had this process's id.
  await rm(partial, { force: true });
  const target = await open(partial, 'wx', 0o600);
  try {
    for await (const piece of pieces) await target.writeFile(piece);
    await target.sync();
    await rename(partial, file);
  } finally {
    await target.close();
    await rm(partial, { force: true });
  }
}

function cannotWrite(name: string, cause: unknown): OperatorError {
  return new OperatorError(`Cannot write ${name}: ${messageOf(cause)}.`, { cause });
}
