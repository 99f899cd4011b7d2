import { mayRead } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import { type Attachment, mediumOf, previewOf, type StoredFile } from '../model/file.js';
import type { FileId } from '../model/ids.js';
import { Refusal } from '../model/refusal.js';
import { newToken } from '../model/secrets.js';
import { boundedText } from '../model/text.js';
import { MAX_SMALL_IMAGE_BYTES } from '../syntax/index.js';
import { noSuchFile, unsentOf } from './attachments.js';
import { doom, eraseDoomedIfAble } from './erasure.js';
import type { Incoming, Uploads } from './uploads.js';

const MAX_NAME_BYTES = 1024;
const MAX_KEY_BYTES = 256;
const LOOK_AGAIN_BYTES = 4 * 1024 * 1024;

/** Uploading and fetching. A file can be read by whoever can read its message and, until it has one, by its uploader. */
export class Files {
  constructor(
    private readonly ledger: Ledger,
    private readonly uploads: Uploads,
  ) {}

  /**
   * The name is only ever text: the bytes are kept under the id. While an upload with the same key waits to be sent, this
   * gives that one, and reads nothing. An empty key is none.
   */
  async upload(caller: Caller, name: string, incoming: Incoming, key = ''): Promise<Attachment> {
    if (name === '') throw new Refusal('bad-name', 'A file needs a name');
    const [first] = key === '' ? [] : await this.unsent(caller, key);
    if (first) return first;
    return this.uploads.take(caller, incoming, {
      id: newFileId(),
      name: boundedText(name, "The file's name", MAX_NAME_BYTES),
      key: key === '' ? undefined : checkKey(key),
      what: 'The file',
      maxBytes: this.ledger.limits.fileBytes,
      async keep(batch, file) {
        await (await batch.stored()).saveFile(file);
        return file;
      },
    });
  }

  /** Gives a file that is not sent yet a small image to be shown in its place. */
  async addPreview(caller: Caller, id: FileId, incoming: Incoming): Promise<void> {
    unsentOf(caller.user, (await this.ledger.store.files([id]))[0]);
    await this.uploads.take(caller, incoming, {
      id: previewOf(id),
      name: '',
      what: 'The preview',
      maxBytes: MAX_SMALL_IMAGE_BYTES,
      async keep(batch, preview) {
        requireImage(preview, 'A preview');
        const store = await batch.stored();
        const { at } = unsentOf(caller.user, (await store.files([id]))[0]);
        await store.saveFile({ ...preview, at });
      },
    });
  }

  /** The caller's uploads that wait to be sent, the oldest first, or only the one with this key. */
  async unsent(caller: Caller, key?: string): Promise<Attachment[]> {
    const user = signedIn(this.ledger.directory, caller);
    const wanted = key === undefined ? undefined : checkKey(key);
    const files = (await this.ledger.store.uploadsOf(user.id)).filter(({ state }) => state === 'unsent');
    return files
      .filter((file) => file.name !== '' && (wanted === undefined || file.key === wanted))
      .map((file) => ({ ...file, hasPreview: files.some(({ id }) => id === previewOf(file.id)) || undefined }));
  }

  /** Erases what was uploaded with this key and is not sent, even if it is still coming. That there is none is no error. */
  async withdrawByKey(caller: Caller, key: string): Promise<void> {
    const wanted = checkKey(key);
    await this.ledger.submit(async (batch) => {
      const user = signedIn(batch.directory, caller);
      const files = (await (await batch.stored()).uploadsOf(user.id)).filter((file) => file.key === wanted);
      if (files.length > 0)
        await doom(
          batch,
          files.flatMap(({ id }) => [id, previewOf(id)]),
        );
    });
    await eraseDoomedIfAble(this.ledger);
  }

  /** Erases an upload that is not sent yet. */
  async withdraw(caller: Caller, id: FileId): Promise<void> {
    await this.ledger.submit(async (batch) => {
      const user = signedIn(batch.directory, caller);
      unsentOf(user.id, (await (await batch.stored()).files([id]))[0]);
      await doom(batch, [id, previewOf(id)]);
    });
    await eraseDoomedIfAble(this.ledger);
  }

  async get(caller: Caller, id: FileId): Promise<StoredFile> {
    const [file] = await this.ledger.store.files([id]);
    return this.#allowed(caller, file);
  }

  /** Of a file that `get` gave. It breaks off if the caller loses the right to it, or it is deleted. */
  async *read(caller: Caller, file: StoredFile, start: number, end: number): AsyncGenerator<Buffer> {
    let unchecked = 0;
    for await (const piece of this.ledger.store.shelf.read(file.id, start, end)) {
      if ((unchecked += piece.length) > LOOK_AGAIN_BYTES) [file, unchecked] = [await this.get(caller, file.id), 0];
      this.#allowed(caller, file);
      yield piece;
    }
  }

  #allowed(caller: Caller, file: StoredFile | undefined): StoredFile {
    const { directory } = this.ledger;
    const user = signedIn(directory, caller);
    if (file?.state === 'picture' || (file?.state === 'unsent' && file.owner === user.id)) return file;
    if (file?.state === 'sent' && file.room !== undefined && mayRead(directory, user, file.room)) return file;
    throw noSuchFile();
  }
}

function checkKey(key: string): string {
  return boundedText(key, 'The key', MAX_KEY_BYTES);
}

export function newFileId(): FileId {
  return `F${newToken(16)}` as FileId;
}

export function requireImage(file: StoredFile, what: string): void {
  if (mediumOf(file) !== 'image')
    throw new Refusal('bad-request', `${what} must be a PNG, JPEG, GIF, WebP or AVIF image`);
}
