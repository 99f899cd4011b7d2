import { formatSize } from '../../../core/syntax/index.js';
import { backoff } from '../api/backoff.js';
import { Failure, reasonOf } from '../api/failure.js';
import { get, request, withQuery } from '../api/request.js';
import type { SentFile, ServerDetails } from '../api/shapes.js';
import { upload } from '../api/upload.js';
import { lookAt } from '../images/drawing.js';
import { withoutLocation } from '../images/location.js';
import { type Job, type Owner, wake } from './jobs.js';
import {
  bytesOf,
  forgetUpload,
  isUploading,
  NOT_KEPT,
  thumbnails,
  type Upload,
  uploadProgress,
  uploadResults,
  uploads,
} from './uploads.js';
import { me } from './users.js';

/** After this many retries an upload shows why it fails, and slows down: each try may send the whole file. */
const QUIET_TRIES = 3;
const SLOW_RETRY_MS = 30_000;
/** Progress is rounded to this many steps, since each one is written to the storage and wakes every tab. */
const PROGRESS_STEPS = 50;

const UNREADABLE = 'The file has been changed, moved or deleted since it was attached; attach it again';
const BREAKS_OFF =
  'The upload keeps breaking off, though the server answers. A proxy may refuse files of this size; try a smaller one';

/** The tries that this tab is making, by the key of their file. */
const attempts = new Map<string, AbortController>();

uploads.onChange((key, changed, isFromOtherTab) => {
  if (!changed || changed.isWithdrawn) attempts.get(key)?.abort();
  wake(new UploadJob(key), isFromOtherTab);
});

uploadResults.onChange((key, result, isFromOtherTab) => {
  if (!result) wake(new UploadJob(key), isFromOtherTab);
});

/** Brings one file to the server, or has it erased there. The tab that attached it has its bytes, and is the first owner. */
class UploadJob implements Job {
  readonly name: string;
  #failures = 0;

  constructor(private readonly key: string) {
    this.name = `upload:${key}`;
  }

  hasWork(): boolean {
    const file = uploads.get(this.key);
    return file !== undefined && (file.isWithdrawn ?? isUploading(file));
  }

  async step(owner: Owner): Promise<number> {
    const file = uploads.get(this.key);
    if (!file) return 0;
    return file.isWithdrawn ? this.#erase() : this.#upload(file, owner);
  }

  async #erase(): Promise<number> {
    const { key } = this;
    const id = uploadResults.get(key)?.file?.id;
    try {
      await request('DELETE', id ? `/files/${id}` : withQuery('/files', { key }));
    } catch (error) {
      const failure = Failure.from(error);
      if (failure.isWorthRetrying) return backoff(this.#failures++, failure);
    }
    forgetUpload(key);
    return 0;
  }

  async #upload(file: Upload, { signal, renew }: Owner): Promise<number> {
    const { key } = this;
    const attempt = new AbortController();
    attempts.set(key, attempt);
    signal.addEventListener('abort', () => attempt.abort(), { signal: attempt.signal });
    const outcome = await tryUpload(file, { signal: attempt.signal, renew }).catch((error: unknown) =>
      error instanceof Failure ? error : new Failure(400, error instanceof DOMException ? UNREADABLE : reasonOf(error)),
    );
    const isGivenUp = attempt.signal.aborted;
    attempt.abort();
    attempts.delete(key);
    if (isGivenUp) return 0;
    if (!(outcome instanceof Failure)) {
      uploadResults.set(key, { file: outcome });
      return 0;
    }
    // A 409 says that an earlier try has arrived just now, and the next one finds it.
    const isPassing = outcome.isWorthRetrying || outcome.status === 409;
    if (isPassing && this.#failures < QUIET_TRIES) return backoff(this.#failures++, outcome);
    uploadResults.set(key, { failure: { message: outcome.message, isPassing } });
    return isPassing ? SLOW_RETRY_MS : 0;
  }
}

async function tryUpload(attached: Upload, { signal, renew }: Owner): Promise<SentFile> {
  const { key, name, size } = attached;
  const report = (share: number): void => {
    renew();
    if (!signal.aborted) uploadProgress.set(key, Math.floor(share * PROGRESS_STEPS) / PROGRESS_STEPS);
  };
  report(0);
  const [server, { files: arrived }] = await Promise.all([
    get<ServerDetails>('/server'),
    get<{ files: SentFile[] }>('/files', { key }),
  ]);
  // An earlier try may have arrived, though its answer did not.
  let [file] = arrived;
  let preview: Blob | undefined;
  if (file) {
    if (!file.preview_url) preview = (await prepare(attached, signal).catch(() => undefined))?.preview;
  } else {
    refuseEarly(size, server);
    const prepared = await prepare(attached, signal);
    const watch = { signal, onProgress: report, headers: { 'idempotency-key': key } };
    preview = prepared.preview;
    file = await upload<SentFile>('POST', withQuery('/files', { name }), prepared.bytes, watch).catch(
      (error: unknown) => {
        throw Failure.from(error).status === 0 ? new Failure(0, BREAKS_OFF) : error;
      },
    );
  }
  // A failed preview does not fail the upload.
  if (preview && file.medium)
    await upload('PUT', `/files/${file.id}/preview`, preview, { signal, onProgress: renew }).catch(() => undefined);
  return file;
}

/** Gives what is to be sent. It reads the file, which throws a `DOMException` if that has changed on the disk. */
async function prepare(attached: Upload, signal: AbortSignal): Promise<{ bytes: Blob; preview?: Blob }> {
  const original = await bytesOf(attached);
  if (!original) throw new Error(NOT_KEPT);
  const bytes = await withoutLocation(original);
  const look = original.type.startsWith('image/') ? await lookAt(bytes) : undefined;
  if (look && !signal.aborted && !thumbnails.peek().has(attached.key)) {
    const thumbnail = { width: look.width, height: look.height, url: URL.createObjectURL(look.preview ?? bytes) };
    thumbnails.value = new Map(thumbnails.peek()).set(attached.key, thumbnail);
  }
  return { bytes, preview: look?.preview };
}

/** A browser would send all of a file before it read the server's refusal. */
function refuseEarly(size: number, { max_file_bytes: limit, guests }: ServerDetails): void {
  if (me.value.role === 'guest' && guests !== 'trusted') throw new Error('Guests cannot upload files');
  if (size > limit) throw new Error(`The file is over the limit of ${formatSize(limit)}`);
}
