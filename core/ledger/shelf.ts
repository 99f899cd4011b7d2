import type { FileId } from '../model/ids.js';

/** Takes one file's bytes, in order. */
export interface Sink {
  write(bytes: Buffer): Promise<void>;
  /** Resolves once all of them are on disk. */
  end(): Promise<void>;
  /** Resolves once nothing more is being written. It never rejects, and erases nothing. */
  abort(): Promise<void>;
}

/** Where the bytes of files are kept. It works outside the batches, so that no message waits for a file. */
export interface Shelf {
  create(id: FileId): Promise<Sink>;
  /** From `start` up to, but not including, `end`. Fails if any of that is missing. */
  read(id: FileId, start: number, end: number): AsyncIterable<Buffer>;
  /** Those that are not there are passed over. */
  erase(ids: readonly FileId[]): Promise<void>;
  /** Whether a backup or an export may still need bytes that are due to be erased. */
  isBeingCopied(): boolean;
}
