import { batch, signal } from '@preact/signals';
import { backoff } from '../api/backoff.js';
import { Failure } from '../api/failure.js';
import { request } from '../api/request.js';
import type { Message, MessageChange } from '../api/shapes.js';
import type { Draft } from './drafts.js';
import { newKey } from './keys.js';
import { publish } from './live.js';
import { rooms } from './rooms.js';
import { recall, recallAll, remember, whenRemembered } from './storage.js';
import { updateTimelines } from './timelines.js';
import { toast } from './toast.js';
import { uploadOf, whenUploadEnds } from './uploads.js';
import { me, myKey } from './users.js';

/** A message that the server has not confirmed. It is stored until then, so it outlives the page. */
export interface Unsent extends Draft {
  /** The idempotency key, which makes it safe to send any number of times, from any number of tabs. */
  readonly key: string;
  readonly room: string;
  readonly writtenAt: number;
  readonly isDelayed?: boolean;
  /** Why the server will not take it. */
  readonly refusal?: string;
  /** The stream has brought what looks like it, so it is not shown twice. Only the answer settles it. */
  readonly isEchoed?: boolean;
}

export const outbox = signal<readonly Unsent[]>([]);

/** The one that is on its way. */
let sending: Unsent | undefined;
let failures = 0;
let retryTimer: number | undefined;
/** The id of the last message that was confirmed, whose event may be yet to come. */
let lastConfirmed = '';

export function send(room: string, draft: Draft): void {
  const writtenAt = Math.max(Date.now(), (outbox.value.at(-1)?.writtenAt ?? 0) + 1);
  const unsent = { ...draft, room, key: newKey(), writtenAt };
  remember(storageKey(unsent.key), unsent);
  outbox.value = [...outbox.value, unsent];
  void flush();
}

export function resend({ key, files = [] }: Unsent): void {
  for (const upload of files.map(uploadOf)) if (upload.failure.value) upload.start();
  setRefusal(key, undefined);
  void flush();
}

export function discard(unsent: Unsent): void {
  takeOut(unsent);
  for (const file of unsent.files ?? []) uploadOf(file).withdraw();
}

/** Its files stay, for a draft. */
export function takeOut({ key }: Unsent): void {
  remember(storageKey(key), undefined);
  outbox.value = outbox.value.filter((unsent) => unsent.key !== key);
}

/** Sends now, and takes up what another page has left unsent. */
export function restoreOutbox(): void {
  const held = new Set(outbox.value.map(({ key }) => key));
  const left = (recallAll(storageKey('')) as Unsent[]).filter(({ key }) => !held.has(key));
  outbox.value = [...outbox.value, ...left].sort((a, b) => a.writtenAt - b.writtenAt);
  void flush();
}

export function updateOutbox(change: MessageChange): void {
  const first = sending ?? next();
  if (!first || change.event !== 'sent' || change.sender !== me.value.id || change.channel !== first.room) return;
  const isAlike = change.body === first.text.normalize() && change.files?.[0]?.id === idsOf(first)?.[0];
  if (change.id > lastConfirmed && isAlike && change.parent === first.reply?.parent) {
    amend(first.key, { isEchoed: true });
  }
}

// Another tab has sent it, discarded it, or taken it back with its files.
whenRemembered((changed) => {
  const unsent = outbox.value.find(({ key }) => storageKey(key) === changed);
  if (unsent && recall(changed) === undefined) takeOut(unsent);
});

whenUploadEnds(() => void flush());

/** Sends one at a time, so that they arrive in the order in which they were written. One whose files are not there yet holds up no other. */
async function flush(): Promise<void> {
  for (const each of outbox.value) refuseIfUploadFailed(each);
  const unsent = next();
  if (!unsent || sending) return;
  clearTimeout(retryTimer);
  sending = unsent;
  const waitMs = await deliver(unsent);
  sending = undefined;
  if (waitMs > 0) retryTimer = setTimeout(() => void flush(), waitMs);
  else await flush();
}

/** Gives how long to wait before the next try. */
async function deliver(unsent: Unsent): Promise<number> {
  const { key, room, text, reply } = unsent;
  try {
    const body = { body: text, parent: reply?.parent, files: idsOf(unsent) };
    confirm(unsent, await request<Message>('POST', `/channels/${room}`, body, { 'idempotency-key': key }));
  } catch (error) {
    const failure = Failure.from(error);
    if (failure.isPassing || failure.status === 401) {
      outbox.value = outbox.value.map((each) => ({ ...each, isDelayed: true }));
      return backoff(failures++, failure);
    }
    // The server keeps an upload only for a day, so a retry sends the files again.
    if ([404, 409].includes(failure.status))
      for (const file of unsent.files ?? []) uploadOf(file).failure.value = failure;
    setRefusal(key, failure.message);
    if (!rooms.value.has(room)) toast('A message was not sent: you are no longer in its room');
  }
  return (failures = 0);
}

/** Puts the real message in the place of the unsent one, if the stream has not done so yet. */
function confirm(unsent: Unsent, message: Message): void {
  const isEchoed = outbox.value.some(({ key, isEchoed }) => key === unsent.key && isEchoed);
  const change = { type: 'message', event: 'sent', ...message, thread: unsent.reply?.thread } as const;
  lastConfirmed = message.id;
  batch(() => {
    settle(unsent);
    if (isEchoed) return;
    updateTimelines(change);
    publish(change);
  });
}

function next(): Unsent | undefined {
  return outbox.value.find((unsent) => unsent.refusal === undefined && !idsOf(unsent)?.includes(undefined));
}

function refuseIfUploadFailed({ key, files = [], refusal }: Unsent): void {
  const failure = files.map((file) => uploadOf(file).failure.peek()).find((each) => each?.isPassing === false);
  if (!failure || refusal !== undefined) return;
  setRefusal(key, failure.message);
  toast(`A message was not sent: ${failure.message}`);
}

/** With a gap for each file that is still on its way. */
function idsOf({ files }: Unsent): (string | undefined)[] | undefined {
  return files?.map((file) => uploadOf(file).file.peek()?.id);
}

function settle(unsent: Unsent): void {
  takeOut(unsent);
  for (const file of unsent.files ?? []) uploadOf(file).forget();
}

/** It is stored too, or the next page would send what its author was told is not sent. */
function setRefusal(key: string, refusal: string | undefined): void {
  amend(key, { refusal, isDelayed: false, isEchoed: false });
  remember(
    storageKey(key),
    outbox.value.find((unsent) => unsent.key === key),
  );
}

function storageKey(key: string): string {
  return myKey(`outbox:${key}`);
}

function amend(key: string, changes: Partial<Unsent>): void {
  outbox.value = outbox.value.map((unsent) => (unsent.key === key ? { ...unsent, ...changes } : unsent));
}
