import { isTrusted } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Content, Inspector, StoredFile } from '../model/file.js';
import type { FileId, GatewayId } from '../model/ids.js';
import { OutcomeUnknown, Refusal } from '../model/refusal.js';

const MAX_UNSENT = 200;
/** Enough to get past a photo's metadata, to its size. */
const INSPECTED_BYTES = 256 * 1024;

/** Nothing is read from `bytes` until the upload has passed every check that its `size` allows. */
export interface Incoming {
  readonly bytes: AsyncIterable<Buffer>;
  readonly size?: number;
}

/** What an upload is for. */
export interface Purpose<Result> {
  readonly id: FileId;
  readonly name: string;
  /** For the refusal, such as "The file". */
  readonly what: string;
  readonly maxBytes: number;
  /** Runs under the write lock once the bytes are on disk. It saves the file, unless it refuses. */
  keep(batch: Batch, file: StoredFile): Promise<Result>;
}

interface Allowance {
  readonly bytes: number;
  readonly pastIt: string;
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
      const { file, allowance } = await this.ledger.submit((batch) => this.#reserve(batch, caller, incoming, purpose));
      try {
        const content = await this.#shelve(id, incoming, allowance);
        return await this.ledger.submit(async (batch) => {
          signedIn(batch.directory, caller);
          const [reserved] = await (await batch.stored()).files([id]);
          // Another gateway has taken this one for dead.
          if (reserved?.state !== 'coming') throw new Refusal('unavailable', 'The upload was given up; try again');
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

  /** An upload of unknown size is counted as the most that it may be, until it ends. */
  async #reserve(
    batch: Batch,
    caller: Caller,
    { size }: Incoming,
    { id, name, what, maxBytes }: Purpose<unknown>,
  ): Promise<{ file: StoredFile; allowance: Allowance }> {
    const { directory, limits, now } = batch;
    const user = signedIn(directory, caller);
    if (!isTrusted(directory, user)) throw new Refusal('forbidden', 'Guests cannot upload files');
    const store = await batch.stored();
    const { own, all, unsent } = await store.storageUsed(user.id);
    const allowances: Allowance[] = [
      { bytes: maxBytes, pastIt: `${what} is over the limit of ${maxBytes} bytes` },
      {
        bytes: limits.storageBytesPerUser - own,
        pastIt: `Your files would be over the limit of ${limits.storageBytesPerUser} bytes a person; delete some`,
      },
      {
        bytes: limits.storageBytes - all,
        pastIt: `The server's files would be over its limit of ${limits.storageBytes} bytes`,
      },
    ];
    const passed = allowances.find(({ bytes }) => (size ?? 0) > bytes);
    if (passed) throw new Refusal('too-long', passed.pastIt);
    if (unsent >= MAX_UNSENT)
      throw new Refusal('forbidden', `Over the limit of ${MAX_UNSENT} uploads that are not sent yet`);
    if ((await store.files([id])).length > 0) throw alreadyThere();

    const allowance = allowances.reduce((least, each) => (each.bytes < least.bytes ? each : least));
    const coming = { state: 'coming', owner: user.id, at: now, gateway: this.gateway } as const;
    const file = { id, name, type: '', size: size ?? allowance.bytes, ...coming };
    await store.saveFile(file);
    return { file, allowance };
  }

  async #shelve(id: FileId, { bytes }: Incoming, allowance: Allowance): Promise<Content & { size: number }> {
    const sink = await this.ledger.store.shelf.create(id);
    const start: Buffer[] = [];
    let size = 0;
    try {
      for await (const piece of bytes) {
        if (size < INSPECTED_BYTES) start.push(piece);
        if ((size += piece.length) > allowance.bytes) throw new Refusal('too-long', allowance.pastIt);
        await sink.write(piece);
      }
      await sink.end();
    } catch (error) {
      await sink.abort();
      throw error;
    }
    return { ...(await this.inspect(Buffer.concat(start))), size };
  }
}

/** The bytes go first, so that none are ever off the record. */
export async function erase(ledger: Ledger, ids: readonly FileId[]): Promise<void> {
  await ledger.store.shelf.erase(ids);
  await ledger.submit(async (batch) => (await batch.stored()).dropFiles(ids));
}

function alreadyThere(): Refusal {
  return new Refusal('already-in', 'That has been uploaded already');
}
