import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { BASE } from '../api/base.js';
import { Failure } from '../api/failure.js';
import type { ServerEvent, Transient } from '../api/shapes.js';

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
  deliver: (deliveries: Delivery[], transients: Transient[]) => void,
): Promise<void> {
  const connection = new AbortController();
  const hangUp = (): void => {
    connection.abort();
  };
  stop.addEventListener('abort', hangUp);
  let watchdog = setTimeout(hangUp, silenceMs);
  try {
    const url = `${BASE}/api/events?resume_point=${position}&extended=true&lists=true&recent=0`;
    const response = await fetch(url, { signal: connection.signal, cache: 'no-store' });
    // A network's sign-in page comes with a 200 too.
    const isStream = response.ok && response.headers.get('content-type')?.startsWith('text/event-stream');
    if (!isStream || !response.body) throw await Failure.of(response);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const parsed: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (event) => parsed.push(event) });
    for (let chunk = await reader.read(); !chunk.done && !stop.aborted; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(hangUp, silenceMs);
      parser.feed(chunk.value);
      const events = parsed.splice(0);
      deliver(events.flatMap(deliveryOf), events.flatMap(transientOf));
    }
  } finally {
    clearTimeout(watchdog);
    stop.removeEventListener('abort', hangUp);
    hangUp();
  }
}

/** With `recent=0`, only a heartbeat and what is transient have no id. */
function deliveryOf({ id, data }: EventSourceMessage): Delivery[] {
  return id === undefined ? [] : [{ position: Number(id), event: JSON.parse(data) as ServerEvent }];
}

function transientOf({ id, data }: EventSourceMessage): Transient[] {
  const event = id === undefined ? (JSON.parse(data) as Transient | { type: 'heartbeat' }) : undefined;
  return event?.type === 'typing' || event?.type === 'list' ? [event] : [];
}
