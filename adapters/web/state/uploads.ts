import { signal } from '@preact/signals';
import * as kept from 'idb-keyval';
import { backoff } from '../api/backoff.js';
import { Failure, reasonOf } from '../api/failure.js';
import { get, request, withQuery } from '../api/request.js';
import type { SentFile, ServerDetails } from '../api/shapes.js';
import { upload } from '../api/upload.js';
import { lookAt, type Sides } from '../images/drawing.js';
import { withoutLocation } from '../images/location.js';
import { newKey } from './keys.js';
import { whenLive } from './live.js';
import { formatSize } from './sizes.js';
import { recall, remember } from './storage.js';
import { me, myKey } from './users.js';

/** After this many, it waits for its owner, or for the connection to come back. */
const TRIES = 4;

/** A file in a draft or in the outbox. Its bytes are in the browser's database until its message is confirmed. */
export interface Attached {
  readonly key: string;
  readonly name: string;
  readonly size: number;
}

/** One attached file on its way to the server. */
export class Upload {
  readonly file = signal<SentFile | undefined>();
  readonly progress = signal(0);
  readonly failure = signal<Failure | undefined>();
  readonly image = signal<(Sides & { readonly url: string }) | undefined>();
  #attempt = new AbortController();

  constructor(
    readonly attached: Attached,
    private bytes?: Blob,
  ) {
    // Where that fails, it lasts as long as the page.
    if (bytes) kept.set(this.#key, bytes).catch(() => undefined);
    this.file.value = recall(this.#key) as SentFile | undefined;
    if (!this.file.value) this.start();
  }

  /** From the beginning, also if it had arrived: the server keeps an upload only for a day. */
  start(): void {
    this.#attempt.abort();
    this.file.value = this.failure.value = undefined;
    void this.#try((this.#attempt = new AbortController()).signal, 0);
  }

  /** Once its message is sent, or it is wanted no more. */
  forget(): void {
    this.#attempt.abort();
    uploads.delete(this.attached.key);
    remember(this.#key, undefined);
    kept.del(this.#key).catch(() => undefined);
    if (this.image.value) URL.revokeObjectURL(this.image.value.url);
  }

  withdraw(): void {
    this.forget();
    if (this.file.value) request('DELETE', `/files/${this.file.value.id}`).catch(() => undefined);
  }

  get #key(): string {
    return myKey(`upload:${this.attached.key}`);
  }

  async #try(signal: AbortSignal, failures: number): Promise<void> {
    try {
      const file = await this.#send(signal);
      signal.throwIfAborted();
      remember(this.#key, file);
      this.file.value = file;
      for (const listener of listeners) listener();
    } catch (error) {
      if (signal.aborted) return;
      const failure = error instanceof Failure ? error : new Failure(400, reasonOf(error));
      if (!failure.isPassing || failures + 1 >= TRIES) this.failure.value = failure;
      else setTimeout(() => void (signal.aborted || this.#try(signal, failures + 1)), backoff(failures, failure));
    }
  }

  async #send(signal: AbortSignal): Promise<SentFile> {
    const { name, size } = this.attached;
    this.progress.value = 0;
    const original = (this.bytes ??= await kept.get<Blob>(this.#key).catch(() => undefined));
    if (!original) throw new Error('This browser has not kept the file; attach it again');
    await refuseEarly(size);

    const bytes = await withoutLocation(original);
    const look = original.type.startsWith('image/') ? await lookAt(bytes) : undefined;
    if (look && !signal.aborted) this.image.value ??= { ...look, url: URL.createObjectURL(look.preview ?? bytes) };
    const onProgress = (share: number): unknown => (this.progress.value = share);
    const file = await upload<SentFile>('POST', withQuery('/files', { name }), bytes, { signal, onProgress });
    // It can do without one.
    if (look?.preview && file.medium)
      await upload('PUT', `/files/${file.id}/preview`, look.preview, { signal }).catch(() => undefined);
    return file;
  }
}

const uploads = new Map<string, Upload>();
const listeners: (() => void)[] = [];

export function attach(file: File): Attached {
  const attached = { key: newKey(), name: file.name || 'file', size: file.size };
  uploads.set(attached.key, new Upload(attached, file));
  return attached;
}

/** Takes up one that an earlier page has left. */
export function uploadOf(attached: Attached): Upload {
  const known = uploads.get(attached.key) ?? new Upload(attached);
  uploads.set(attached.key, known);
  return known;
}

export function whenUploaded(listener: () => void): void {
  listeners.push(listener);
}

whenLive(() => {
  for (const each of uploads.values()) if (each.failure.value?.isPassing) each.start();
});

/** A browser would send all of a file before it read the server's refusal. */
async function refuseEarly(size: number): Promise<void> {
  const { max_file_bytes: limit, guests } = await get<ServerDetails>('/server');
  if (me.value.role === 'guest' && guests !== 'trusted') throw new Error('Guests cannot upload files');
  if (size > limit) throw new Error(`The file is over the limit of ${formatSize(limit)}`);
}
