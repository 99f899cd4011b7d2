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

/** After this many it says why, and tries less often: each try may send all of it. */
const QUIET_TRIES = 3;
const SLOW_RETRY_MS = 30_000;
/** The tab that is uploading says so this often. After a few of these without a word, another takes over. */
const CLAIM_MS = 1000;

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
    if (bytes) this.start();
    else if (!this.file.value) this.#waitForOtherTab();
  }

  /** From the beginning. */
  start(): void {
    this.#attempt.abort();
    const { signal } = (this.#attempt = new AbortController());
    const withdrawn = this.#withdrawFromServer();
    this.file.value = this.failure.value = undefined;
    remember(this.#key, undefined);
    const claim = (): void => remember(`${this.#key}:claim`, Date.now());
    const timer = setInterval(claim, CLAIM_MS);
    claim();
    addEventListener('pagehide', () => remember(`${this.#key}:claim`, undefined), { signal });
    void withdrawn
      .then(() => this.#send(signal))
      .finally(() => {
        clearInterval(timer);
        if (signal === this.#attempt.signal) remember(`${this.#key}:claim`, undefined);
      });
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
    void this.#withdrawFromServer();
  }

  async #withdrawFromServer(): Promise<void> {
    const file = this.file.peek();
    if (file) await request('DELETE', `/files/${file.id}`).catch(() => undefined);
  }

  #waitForOtherTab(): void {
    if (this.#attempt.signal.aborted) return;
    const file = recall(this.#key) as SentFile | undefined;
    const isClaimed = Date.now() - Number(recall(`${this.#key}:claim`) ?? 0) < 5 * CLAIM_MS;
    if (file) this.#end({ file });
    else if (isClaimed) setTimeout(() => this.#waitForOtherTab(), CLAIM_MS);
    else this.start();
  }

  #end({ file, failure }: { file?: SentFile; failure?: Failure }): void {
    [this.file.value, this.failure.value] = [file, failure];
    for (const listener of listeners) listener();
  }

  get #key(): string {
    return myKey(`upload:${this.attached.key}`);
  }

  async #send(signal: AbortSignal): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      const outcome = await this.#try(signal).catch((error: unknown) =>
        error instanceof Failure ? error : new Failure(400, reasonOf(error)),
      );
      if (signal.aborted as boolean) return;
      if (!(outcome instanceof Failure)) {
        remember(this.#key, outcome);
        this.#end({ file: outcome });
        return;
      }
      if (!outcome.isPassing || failures >= QUIET_TRIES) this.#end({ failure: outcome });
      if (!outcome.isPassing) return;
      await new Promise((resolve) =>
        setTimeout(resolve, failures < QUIET_TRIES ? backoff(failures, outcome) : SLOW_RETRY_MS),
      );
    }
  }

  async #try(signal: AbortSignal): Promise<SentFile> {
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

/** One that another page attached is taken over, once that page is no longer at it. */
export function uploadOf(attached: Attached): Upload {
  const known = uploads.get(attached.key) ?? new Upload(attached);
  uploads.set(attached.key, known);
  return known;
}

/** Whether it has arrived or failed. */
export function whenUploadEnds(listener: () => void): void {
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

/** The bytes of all that this person has attached, in any tab. */
export async function forgetUploads(): Promise<void> {
  await kept.delMany((await kept.keys<string>()).filter((key) => key.startsWith(`${me.value.id}:`)));
}
