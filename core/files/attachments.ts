import type { Batch } from '../ledger/batch.js';
import { type Attachment, previewOf, type StoredFile } from '../model/file.js';
import type { FileId, UserId } from '../model/ids.js';
import { Refusal } from '../model/refusal.js';
import { MAX_FILES } from '../syntax/index.js';

/** The uploads that a message is about to take. Only their uploader can send them, and only once. */
export async function attachments(batch: Batch, author: UserId, ids: readonly FileId[]): Promise<Attachment[]> {
  if (ids.length > MAX_FILES) throw new Refusal('bad-request', `Over the limit of ${MAX_FILES} files in a message`);
  if (new Set(ids).size < ids.length) throw new Refusal('bad-request', 'A file is named twice');
  const stored = await (await batch.stored()).files([...ids, ...ids.map(previewOf)]);
  const find = (wanted: FileId): StoredFile | undefined => stored.find(({ id }) => id === wanted);
  return ids.map((id) => {
    const { name, type, size, width, height } = unsentOf(author, find(id));
    return { id, name, type, size, width, height, hasPreview: find(previewOf(id))?.state === 'unsent' || undefined };
  });
}

export function unsentOf(owner: UserId, file: StoredFile | undefined): StoredFile {
  // A preview has no name, and goes only with its file.
  if (file?.owner !== owner || file.name === '') throw noSuchFile();
  if (file.state === 'sent') throw new Refusal('already-in', 'That file has been sent already; upload it again');
  if (file.state !== 'unsent') throw noSuchFile();
  return file;
}

export function noSuchFile(): Refusal {
  return new Refusal('no-file', 'There is no such file');
}
