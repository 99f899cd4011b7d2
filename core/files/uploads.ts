import { isTrusted } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Content, Inspector, StoredFile } from '../model/file.js';
import type { FileId, GatewayId } from '../model/ids.js';
import { OutcomeUnknown, Refusal } from '../model/refusal.js';
import { formatSize } from '../syntax/index.js';

const MAX_UNSENT = 200;

/** The most by which an upload of unknown size is counted ahead of its bytes. */
const MAX_RESERVED_AHEAD = 16 * 1024 * 1024;

/** Nothing is read from `bytes` until the upload has passed every check that its `size` allows. */
export interface Incoming {
  readonly bytes: AsyncIterable<Buffer>;
  readonly size?: number;
}

/** What an upload is for. */
export interface Purpose<Result> {
  readonly id: FileId;
  readonly name: string;
  /** An upload of the same owner that is still coming under this key is given up. */
  readonly key?: string;
  /** For the refusal, such as "The file". */
  readonly what: string;
  readonly maxBytes: number;
  /** Runs under the write lock once the bytes are on disk. It saves the file, unless it refuses. */
  keep(batch: Batch, file: StoredFile): Promise<Result>;
}

/** Brings bytes onto the shelf. A file is on record before its first byte, so whatever a kill leaves can be found. */
export class Uploads {
  readonly #underWay = new Set<FileId>();

  constructor(
    private readonly ledger: Ledger,
    readonly gateway: GatewayId,
    private readonly inspect: Inspector,
  ) {}

  isUnderWay(id: FileId): boolean {
    return this.#underWay.has(id);
  }

  async take<Result>(caller: Caller, incoming: Incoming, purpose: Purpose<Result>): Promise<Result> {
    const { id } = purpose;
    if (this.#underWay.has(id)) throw alreadyThere();
    this.#underWay.add(id);
    try {
      const file = await this.ledger.submit((batch) => this.#begin(batch, caller, incoming, purpose));
      try {
        const content = await this.#shelve(file, incoming, purpose);
        return await this.ledger.submit(async (batch) => {
          signedIn(batch.directory, caller);
          await stillComing(batch, id);
          return purpose.keep(batch, { ...file, ...content, state: 'unsent', gateway: undefined, at: batch.now });
        });
      } catch (error) {
        // What is left is still on record, and upkeep erases it.
        if (!(error instanceof OutcomeUnknown)) await erase(this.ledger, [id]).catch(() => undefined);
        throw error;
      }
    } finally {
      this.#underWay.delete(id);
    }
  }

  async #begin(batch: Batch, caller: Caller, { size = 0 }: Incoming, purpose: Purpose<unknown>): Promise<StoredFile> {
    const { id, name, key } = purpose;
    const user = signedIn(batch.directory, caller);
    if (!isTrusted(batch.directory, user)) throw new Refusal('forbidden', 'Guests cannot upload files');
    const store = await batch.stored();
    if ((await store.storageUsed(user.id)).unsent >= MAX_UNSENT) {
      throw new Refusal('forbidden', `Over the limit of ${MAX_UNSENT} uploads that are not sent yet`);
    }
    if ((await store.files([id])).length > 0) throw alreadyThere();
    const coming = { state: 'coming', owner: user.id, at: batch.now, gateway: this.gateway, key } as const;
    // The server may not have noticed yet that the earlier try broke off, and its bytes must not count twice.
    const earlier = key === undefined ? [] : (await store.uploadsOf(user.id)).filter((file) => file.key === key);
    if (earlier.some(({ state }) => state === 'unsent')) throw alreadyThere();
    const freed = earlier.reduce((sum, file) => sum + file.size, 0);
    const file = await reserve(batch, { id, name, type: '', size: freed, ...coming }, purpose, size);
    for (const each of earlier) await store.saveFile({ ...each, state: 'doomed', size: 0 });
    return file;
  }

  async #shelve(file: StoredFile, { bytes }: Incoming, purpose: Purpose<unknown>): Promise<Content & { size: number }> {
    const { shelf } = this.ledger.store;
    const sink = await shelf.create(file.id);
    const grow = (needed: number): Promise<StoredFile> =>
      this.ledger.submit(async (batch) =>
        reserve(batch, await stillComing(batch, file.id), purpose, needed, Math.min(needed, MAX_RESERVED_AHEAD)),
      );
    let size = 0;
    try {
      for await (const piece of bytes) {
        if ((size += piece.length) > file.size) file = await grow(size);
        await sink.write(piece);
      }
      await sink.end();
    } catch (error) {
      await sink.abort();
      throw error;
    }
    const content = await this.inspect({ size, read: (start, end) => shelf.read(file.id, start, end) }).catch(
      async (error: unknown) => {
        // An upload that was withdrawn meanwhile has lost its bytes, and that is the cause to give.
        await this.ledger.submit((batch) => stillComing(batch, file.id));
        throw error;
      },
    );
    return { ...content, size };
  }
}

/** Counts the file as `needed` bytes, and as far `ahead` of that as the limits allow. */
async function reserve(
  batch: Batch,
  file: StoredFile,
  { what, maxBytes }: Purpose<unknown>,
  needed: number,
  ahead = 0,
): Promise<StoredFile> {
  const { storageBytesPerUser: each, storageBytes: total } = batch.limits;
  const store = await batch.stored();
  const { own, all } = await store.storageUsed(file.owner);
  const limits = [
    { most: maxBytes, pastIt: `${what} is over the limit of ${formatLimit(maxBytes)}` },
    {
      most: each - own + file.size,
      pastIt: `Your files would be over the limit of ${formatLimit(each)} a person; delete some`,
    },
    { most: total - all + file.size, pastIt: `The server's files would be over its limit of ${formatLimit(total)}` },
  ];
  const passed = limits.find(({ most }) => needed > most);
  if (passed) throw new Refusal('too-long', passed.pastIt);
  const reserved = { ...file, size: Math.min(needed + ahead, ...limits.map(({ most }) => most)) };
  await store.saveFile(reserved);
  return reserved;
}

/** A small, odd one would be rounded too far. */
function formatLimit(bytes: number): string {
  return bytes < 10 * 1024 && bytes % 1024 !== 0 ? `${bytes} bytes` : formatSize(bytes, 'en');
}

/** Another gateway may have taken this one for dead. */
async function stillComing(batch: Batch, id: FileId): Promise<StoredFile> {
  const [file] = await (await batch.stored()).files([id]);
  if (file?.state !== 'coming') throw new Refusal('unavailable', 'The upload was given up; try again');
  return file;
}

/** The bytes go first, so that none are ever off the record. */
export async function erase(ledger: Ledger, ids: readonly FileId[]): Promise<void> {
  await ledger.store.shelf.erase(ids);
  await ledger.submit(async (batch) => (await batch.stored()).dropFiles(ids));
}

function alreadyThere(): Refusal {
  return new Refusal('already-in', 'That has been uploaded already');
}
