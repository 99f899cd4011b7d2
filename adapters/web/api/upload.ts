import { BASE } from './base.js';
import { Failure } from './failure.js';

/** Longer than the server waits for the next byte. */
const SILENCE_MS = 90_000;

interface Watch {
  readonly signal?: AbortSignal;
  readonly headers?: Record<string, string>;
  /** From 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Like `request`, with bytes for a body. `fetch` would not tell how far it is. */
export function upload<Answer>(method: 'POST' | 'PUT', path: string, bytes: Blob, watch: Watch = {}): Promise<Answer> {
  const request = new XMLHttpRequest();
  const abort = (): void => request.abort();
  let watchdog = setTimeout(abort, SILENCE_MS);
  watch.signal?.addEventListener('abort', abort);
  request.upload.onprogress = ({ loaded, total }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(abort, SILENCE_MS);
    watch.onProgress?.(loaded / (total || 1));
  };
  return new Promise((resolve) => {
    watch.signal?.throwIfAborted();
    request.onloadend = resolve;
    request.open(method, `${BASE}/api${path}`);
    for (const [name, value] of Object.entries(watch.headers ?? {})) request.setRequestHeader(name, value);
    request.send(bytes);
  }).then(async () => {
    clearTimeout(watchdog);
    const { status, responseText } = request;
    if (status === 0) throw new Failure();
    if (status < 300) return (status === 204 ? undefined : JSON.parse(responseText)) as Answer;
    const headers = ['content-type', 'retry-after'].map((name): [string, string] => [
      name,
      request.getResponseHeader(name) ?? '',
    ]);
    throw await Failure.of(new Response(responseText, { status, headers }));
  });
}
