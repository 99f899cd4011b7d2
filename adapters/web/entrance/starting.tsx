import type { JSX } from 'preact';
import { Failed, Loading } from '../controls/placeholders.js';
import { bootFailure, retryNow } from '../state/session.js';
import { Entrance } from './entrance.js';

export function Starting(): JSX.Element {
  if (bootFailure.value === undefined) {
    return (
      <main class="entrance">
        <Loading />
      </main>
    );
  }
  return (
    <Entrance title="Waiting for the server">
      <p>This page keeps trying, and goes on by itself once the server is back.</p>
      <Failed message={bootFailure.value} retry={retryNow} />
    </Entrance>
  );
}
