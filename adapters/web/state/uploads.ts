import { signal } from '@preact/signals';
import * as database from 'idb-keyval';
import { withoutDirectionControls } from '../../../core/syntax/index.js';
import type { SentFile } from '../api/shapes.js';
import type { Sides } from '../images/drawing.js';
import { newKey } from './keys.js';
import { SharedMap } from './shared-map.js';
import { me, myKey } from './users.js';

// The files of drafts and of the outbox, as every tab sees them. `uploader.ts` brings them to the server.

export const NOT_KEPT = 'This browser has not kept the file; attach it again';

/** Its bytes are in the browser's database until its message is confirmed. */
export interface Attached {
  /** Also the idempotency key of its upload. */
  readonly key: string;
  readonly name: string;
  readonly size: number;
}

export interface Upload extends Attached {
  readonly attachedAt: number;
  /** Nobody wants it, and the server may still have it. */
  readonly isWithdrawn?: true;
}

/** It has neither field while the file is on its way. */
export interface UploadResult {
  readonly file?: SentFile;
  /** `isPassing` says that its cause may go away, so the tries go on. */
  readonly failure?: { readonly message: string; readonly isPassing: boolean };
}

// What people ask for is kept apart from what the owner reports, so a late report cannot bring back a removed file.
export const uploads = new SharedMap<Upload>('attachment');
export const uploadResults = new SharedMap<UploadResult>('attachment-result');
/** From 0 to 1. */
export const uploadProgress = new SharedMap<number>('attachment-progress');

/** Of the images that this tab has read. */
export const thumbnails = signal<ReadonlyMap<string, Sides & { readonly url: string }>>(new Map());
/** The keys of the files that only this tab has the bytes of. */
export const heldAlone = signal<readonly string[]>([]);
const held = new Map<string, Blob>();

export function resultOf({ key }: Attached): UploadResult {
  return uploads.get(key) ? (uploadResults.get(key) ?? {}) : { failure: { message: NOT_KEPT, isPassing: false } };
}

export function isUploading(attached: Attached): boolean {
  const { file, failure } = resultOf(attached);
  return !file && failure?.isPassing !== false;
}

export function attach(file: File): Attached {
  const attached = { key: newKey(), name: withoutDirectionControls(file.name) || 'file', size: file.size };
  const { key } = attached;
  held.set(key, file);
  heldAlone.value = [...heldAlone.value, key];
  // Where that fails, it lasts as long as the page.
  database.set(bytesKey(key), file).then(
    () => noLongerAlone(key),
    () => undefined,
  );
  uploads.set(key, { ...attached, attachedAt: Date.now() });
  return attached;
}

export async function bytesOf({ key }: Attached): Promise<Blob | undefined> {
  return held.get(key) ?? database.get<Blob>(bytesKey(key)).catch(() => undefined);
}

/** Its bytes are sent again only if the server does not have them. */
export function uploadAgain({ key }: Attached): void {
  uploadResults.set(key, undefined);
}

export function withdraw({ key }: Attached): void {
  const upload = uploads.get(key);
  if (upload) uploads.set(key, { ...upload, isWithdrawn: true });
  database.del(bytesKey(key)).catch(() => undefined);
}

/** Once the server has given it to a message, or erased it. */
export function forgetUpload(key: string): void {
  for (const map of [uploads, uploadResults, uploadProgress]) map.set(key, undefined);
  database.del(bytesKey(key)).catch(() => undefined);
}

/** The bytes of all that this person has attached, in any tab. */
export async function forgetUploads(): Promise<void> {
  await database.delMany((await database.keys<string>()).filter((key) => key.startsWith(`${me.value.id}:`)));
}

uploads.onChange((key, upload) => {
  if (upload && !upload.isWithdrawn) return;
  held.delete(key);
  noLongerAlone(key);
  const thumbnail = thumbnails.peek().get(key);
  if (!thumbnail) return;
  URL.revokeObjectURL(thumbnail.url);
  thumbnails.value = new Map([...thumbnails.peek()].filter(([each]) => each !== key));
});

function noLongerAlone(key: string): void {
  heldAlone.value = heldAlone.peek().filter((each) => each !== key);
}

function bytesKey(key: string): string {
  return myKey(`upload:${key}`);
}
