import { connection, whenLive } from './live.js';

/** Like `whenLive`, and also when the network is back, since a stream can outlast a gap that failed a request. */
export function whenReachable(listener: () => void): () => void {
  const stop = whenLive(listener);
  const online = (): void => {
    if (connection.peek() === 'live') listener();
  };
  addEventListener('online', online);
  return () => {
    stop();
    removeEventListener('online', online);
  };
}
