import { computed, signal } from '@preact/signals';
import { MAX_FILES } from '../../../core/syntax/index.js';
import type { Draft } from './drafts.js';
import { newKey } from './keys.js';
import { stream } from './live.js';
import { rooms, titleOf } from './rooms.js';
import { SharedMap, timeAfter } from './shared-map.js';
import { resultOf, uploadAgain, withdraw } from './uploads.js';

// The messages that the server has not confirmed: one list for all the tabs of this browser and account. `sender.ts`
// sends them, and docs/outbox.md has a table of their states.

/** A message as its author left it. It never changes, so tabs cannot disagree about it. */
export interface Written extends Draft {
  /** The idempotency key, which makes it safe to send any number of times, from any number of tabs. */
  readonly key: string;
  readonly room: string;
  /** For when the room has been lost. */
  readonly roomTitle?: string;
  readonly writtenAt: number;
  /** How far the author's stream had come. A tab that is behind this may not have heard of the room yet. */
  readonly position?: number;
}

/** How the last try went. One that was never tried has none. */
export interface Attempt {
  readonly state: 'sending' | 'delayed' | 'refused';
  readonly refusal?: string;
  /** An earlier try got no answer, and the server will not say now whether it arrived. */
  readonly mayHaveArrived?: boolean;
  /** The refusal may mean that its files are gone: the server keeps an unused upload only for a day. */
  readonly mayLackFiles?: boolean;
}

export interface Unsent extends Written, Omit<Attempt, 'state'> {
  readonly state: 'uploading' | 'queued' | Attempt['state'];
  /** The stream has brought what looks like it, so it is not shown twice. Only the answer settles it. */
  readonly isEchoed: boolean;
}

export const written = new SharedMap<Written>('outbox');
/** Kept apart, so that a late report cannot bring back a message that was discarded. */
export const attempts = new SharedMap<Attempt>('outbox-attempt');
/** The keys of the messages that are `isEchoed`. It is not shared, since each tab takes in the stream at its own pace. */
export const echoed = signal<readonly string[]>([]);

/** In the order of writing. */
export const outbox = computed((): readonly Unsent[] =>
  [...written.all.values()]
    .sort((a, b) => a.writtenAt - b.writtenAt || (a.key < b.key ? -1 : 1))
    .map((each) => ({ ...each, ...stateOf(each), isEchoed: echoed.value.includes(each.key) })),
);

export const isHeldUp = computed(() => outbox.value.some(({ state }) => state === 'delayed'));

/** More files than a message takes go in further messages. */
export function send(room: string, { text, files = [], reply }: Draft): void {
  written.load();
  const known = rooms.value.get(room);
  const place = { room, roomTitle: known && titleOf(known), reply, position: stream.position };
  for (let start = 0; start === 0 || start < files.length; start += MAX_FILES) {
    const key = newKey();
    written.set(key, {
      ...place,
      key,
      text: start === 0 ? text : '',
      files: files.length > 0 ? files.slice(start, start + MAX_FILES) : undefined,
      writtenAt: timeAfter(outbox.value.at(-1)?.writtenAt),
    });
  }
}

/** It keeps its place in the order. */
export function resend(unsent: Unsent): void {
  retryFiles(unsent);
  attempts.set(unsent.key, undefined);
}

export function discard(unsent: Unsent): void {
  remove(unsent.key);
  for (const file of unsent.files ?? []) withdraw(file);
}

/** Its files stay, for a draft. */
export function takeOut(unsent: Unsent): void {
  remove(unsent.key);
  if (unsent.mayLackFiles) retryFiles(unsent);
}

export function remove(key: string): void {
  written.set(key, undefined);
  attempts.set(key, undefined);
}

/** Whether it is sure not to be on its way. */
export function canTakeBack({ state }: Unsent): boolean {
  return state === 'refused' || state === 'uploading' || (state === 'queued' && isHeldUp.value);
}

written.onChange((key, message) => {
  if (!message && echoed.peek().includes(key)) echoed.value = echoed.peek().filter((each) => each !== key);
});

function retryFiles({ files = [], mayLackFiles = false }: Unsent): void {
  for (const file of files) if (mayLackFiles || resultOf(file).failure) uploadAgain(file);
}

function stateOf({ key, files = [] }: Written): Pick<Unsent, keyof Attempt> {
  const attempt = attempts.get(key);
  if (attempt?.state === 'refused') return attempt;
  for (const file of files) {
    const { failure } = resultOf(file);
    if (failure?.isPassing !== false) continue;
    return { state: 'refused', refusal: files.length > 1 ? `${failure.message} (${file.name})` : failure.message };
  }
  return files.some((each) => !resultOf(each).file) ? { state: 'uploading' } : (attempt ?? { state: 'queued' });
}
