import { existsSync, readdirSync, statSync } from 'node:fs';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FileId, Sink } from '../../core/index.js';
import { type WholeShelf } from '../database.js';
import { unavailable } from '../failures.js';
import { inPieces, missingBytes, PIECE_BYTES, PieceSink } from '../pieces.js';
import { StoreSetupError } from '../setup-error.js';
import { connect, hasCode } from './connect.js';
import { type FolderLock, makeFolder } from './data-folder.js';
import { createPrivate, flush, handOver, heirIn, SHELF_SUFFIX } from './files.js';

/** A flush of much more than this would hold up the database's own. */
const FLUSH_EVERY = 8 * PIECE_BYTES;
const LOCK = 'copying.lock';
const FILE_ID = /^F[\w-]+$/;

/** Files in a folder beside the database, each under its id. The folder is made with the first. */
export class FolderShelf implements WholeShelf {
  readonly folder: string;

  constructor(database: string) {
    this.folder = database + SHELF_SUFFIX;
  }

  pathOf(id: FileId): string {
    return join(this.folder, id);
  }

  prepare(): void {
    if (existsSync(join(this.folder, LOCK))) return;
    makeFolder(this.folder);
    createPrivate(join(this.folder, LOCK));
    flush(dirname(this.folder));
  }

  create(id: FileId): Promise<Sink> {
    return onDisk(async () => {
      this.prepare();
      const file = await open(this.pathOf(id), 'w', 0o600);
      handOver(this.pathOf(id), heirIn(this.folder));
      return new PieceSink({
        write: (piece, offset) =>
          onDisk(async () => {
            await file.writeFile(piece);
            if ((offset + piece.length) % FLUSH_EVERY === 0) await file.datasync();
          }),
        flush: () => onDisk(() => file.sync().then(() => this.#flushFolder())),
        close: () => onDisk(() => file.close()),
      });
    });
  }

  async *read(id: FileId, start: number, end: number): AsyncGenerator<Buffer> {
    if (start === end) return;
    const file = await open(this.pathOf(id)).catch((error: unknown) => {
      throw (error as NodeJS.ErrnoException).code === 'ENOENT' ? missingBytes() : refusalOf(error);
    });
    try {
      yield* inPieces(start, end, (from, to) => onDisk(() => readRange(file, from, to)));
    } finally {
      await file.close();
    }
  }

  erase(ids: readonly FileId[]): Promise<void> {
    return onDisk(async () => {
      for (const id of ids) await rm(this.pathOf(id), { force: true });
      if (existsSync(this.folder)) await this.#flushFolder();
    });
  }

  sizeOf(id: FileId): number {
    return statSync(this.pathOf(id), { throwIfNoEntry: false })?.size ?? 0;
  }

  has(id: FileId, size: number): Promise<boolean> {
    return Promise.resolve(this.sizeOf(id) === size);
  }

  /** A volume has entries of its own, such as `lost+found`, and those are left out. */
  list(): FileId[] {
    return existsSync(this.folder) ? (readdirSync(this.folder).filter((name) => FILE_ID.test(name)) as FileId[]) : [];
  }

  requireEmpty(): void {
    if (this.list().length === 0) return;
    throw new StoreSetupError(
      `${this.folder} holds the files of another database, or of an import that was killed. Move it away first.`,
    );
  }

  /** The folder itself stays, since it may be a mount point or a link. */
  clear(): Promise<void> {
    return this.erase(this.list());
  }

  /** Until it is closed, or its process ends, `isBeingCopied` holds in every process. Take it before the snapshot. */
  hold(): FolderLock | undefined {
    const lock = join(this.folder, LOCK);
    return existsSync(lock) ? connect(lock, { readonly: true }).exec('BEGIN; SELECT 1 FROM sqlite_schema') : undefined;
  }

  isBeingCopied(): boolean {
    if (!existsSync(join(this.folder, LOCK))) return false;
    const lock = connect(join(this.folder, LOCK), { timeout: 0 });
    try {
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      return false;
    } catch (error) {
      if (hasCode(error, 'SQLITE_BUSY')) return true;
      throw refusalOf(error);
    } finally {
      lock.close();
    }
  }

  async #flushFolder(): Promise<void> {
    const folder = await open(this.folder);
    await folder.sync().finally(() => folder.close());
  }
}

async function readRange(file: FileHandle, start: number, end: number): Promise<Buffer[]> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(end - start), 0, end - start, start);
  return [buffer.subarray(0, bytesRead)];
}

function onDisk<Result>(work: () => Promise<Result>): Promise<Result> {
  return work().catch((error: unknown) => {
    throw refusalOf(error);
  });
}

function refusalOf(error: unknown): Error {
  const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((error as NodeJS.ErrnoException).code ?? '');
  return unavailable(error, isFull ? "The server's disk is full" : "The server's files are unavailable");
}
