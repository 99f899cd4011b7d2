import { Failure } from '../api/failure.js';
import type { ServerEvent } from '../api/shapes.js';

export interface Delivery {
  readonly position: number;
  readonly event: ServerEvent;
}

/**
 * Reads the event stream until it ends, fails, or is silent for too long. A heartbeat is an empty delivery.
 * `EventSource` would hide the status of a refusal, and give up for good on a proxy's 502.
 */
export async function readStream(
  { position, silenceMs }: { readonly position: number; readonly silenceMs: number },
  stop: AbortSignal,
  deliver: (deliveries: Delivery[]) => void,
): Promise<void> {
  const connection = new AbortController();
  const hangUp = (): void => {
    connection.abort();
  };
  stop.addEventListener('abort', hangUp);
  let watchdog = setTimeout(hangUp, silenceMs);
  try {
    const url = `/api/events?resume_point=${position}&extended=true&recent=0`;
    const response = await fetch(url, { signal: connection.signal, cache: 'no-store' });
    if (!response.ok || !response.body) throw await Failure.of(response);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let partial = '';
    for (let chunk = await reader.read(); !chunk.done && !stop.aborted; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(hangUp, silenceMs);
      const frames = (partial + chunk.value).split('\n\n');
      partial = frames.pop() ?? '';
      deliver(frames.flatMap(parseFrame));
    }
  } finally {
    clearTimeout(watchdog);
    stop.removeEventListener('abort', hangUp);
    hangUp();
  }
}

/** With `recent=0`, only a heartbeat has no id. */
function parseFrame(frame: string): Delivery[] {
  const [, id, data] = /^id: (\d+)\ndata: (.*)$/s.exec(frame) ?? [];
  return data === undefined ? [] : [{ position: Number(id), event: JSON.parse(data) as ServerEvent }];
}
