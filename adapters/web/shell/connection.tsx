import type { JSX } from 'preact';
import { connection } from '../state/live.js';
import { retryNow } from '../state/session.js';

const WORDS = { connecting: 'Connecting…', live: 'Connected', reconnecting: 'Reconnecting…' };

export function ConnectionState(): JSX.Element {
  return (
    <small class="connection" data-state={connection.value}>
      {WORDS[connection.value]}
    </small>
  );
}

export function ConnectionBanner(): JSX.Element {
  return (
    <div role="status">
      {connection.value === 'reconnecting' && (
        <p class="banner">
          <span>Connection lost. What you write is sent once it is back.</span>
          <button class="link-button" onClick={retryNow}>
            Retry now
          </button>
        </p>
      )}
    </div>
  );
}
