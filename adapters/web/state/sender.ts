import { batch, effect, untracked } from '@preact/signals';
import { backoff } from '../api/backoff.js';
import { BASE } from '../api/base.js';
import { Failure } from '../api/failure.js';
import { request } from '../api/request.js';
import type { Message, MessageChange } from '../api/shapes.js';
import { type Job, type Owner, wake } from './jobs.js';
import { publish, stream } from './live.js';
import { type Attempt, attempts, echoed, outbox, remove, type Unsent, written } from './outbox.js';
import { rooms } from './rooms.js';
import { updateTimelines } from './timelines.js';
import { forgetUpload, resultOf, uploadResults, uploads } from './uploads.js';
import { me } from './users.js';

const ROOM_LOST = 'You were no longer in the room';
const ROOM_ARCHIVED = 'The room was archived';

interface Confirmation {
  readonly key: string;
  readonly message: Message;
}

/** Lets every tab show a message as sent at once, though its stream may lag. */
const confirmations = new BroadcastChannel(`trivium${BASE}:confirmations`);
/** The id of the last message that was confirmed, whose event may be yet to come. */
let lastConfirmed = '';
/** The id of this person's last message that the stream has brought. */
let lastHeard = '';
let failures = 0;

/** One at a time, each only once the one before is settled, so the order holds even while two tabs are at it. */
const job: Job = { name: 'outbox', hasWork: () => next() !== undefined, step: sendNext };

written.onChange((_key, _message, isFromOtherTab) => wake(job, isFromOtherTab));
attempts.onChange((key, attempt, isFromOtherTab) => {
  if (!attempt) wake(job, isFromOtherTab);
  // A refused message was never stored, so what passed for its echo was another one.
  else if (attempt.state === 'refused') echoed.value = echoed.peek().filter((each) => each !== key);
});
for (const map of [uploads, uploadResults]) {
  map.onChange((key, _value, isFromOtherTab) => {
    if (uploadResults.get(key)?.file) wake(job, isFromOtherTab);
  });
}

confirmations.onmessage = ({ data }: MessageEvent<Confirmation>) => {
  if (data.message.sender === me.value.id) show(data);
};

// Refuses a message as soon as its room is lost or archived, without waiting for the end of a long upload.
effect(() => {
  for (const { key, state, room, position = 0 } of outbox.value) {
    const known = rooms.value.get(room);
    if (state !== 'uploading' || (known && !known.archived) || stream.position <= position) continue;
    untracked(() => attempts.set(key, { state: 'refused', refusal: known ? ROOM_ARCHIVED : ROOM_LOST }));
  }
});

export function updateOutbox(change: MessageChange): void {
  if (change.event !== 'sent' || change.sender !== me.value.id) return;
  lastHeard = change.id;
  if (change.id <= lastConfirmed) return;
  const first = outbox.value.find(({ state }) => state === 'sending' || state === 'delayed') ?? next();
  if (first?.room !== change.channel || change.parent !== first.reply?.parent) return;
  const isAlike = change.body === first.text.normalize() && change.files?.[0]?.id === idsOf(first)?.[0];
  if (isAlike) echoed.value = [...echoed.value, first.key];
}

/** One whose files are not there yet, or that was refused, holds up no other. */
function next(): Unsent | undefined {
  return outbox.value.find(({ state }) => state !== 'refused' && state !== 'uploading');
}

async function sendNext({ signal }: Owner): Promise<number> {
  // Another tab may have written one, or taken one back, a moment ago.
  written.load();
  const unsent = next();
  if (!unsent) return 0;
  const { key, room, text, reply, state } = unsent;
  const report = (attempt: Attempt): void => {
    if (written.get(key) && !signal.aborted) attempts.set(key, attempt);
  };
  if (state === 'queued') report({ state: 'sending' });
  try {
    const body = { body: text, parent: reply?.parent, files: idsOf(unsent) };
    const message = await request<Message>('POST', `/channels/${room}`, body, { 'idempotency-key': key });
    const confirmation = { key, message: { ...message, thread: reply?.thread } };
    confirmations.postMessage(confirmation);
    show(confirmation);
    settle(unsent);
  } catch (error) {
    const failure = Failure.from(error);
    if (failure.isWorthRetrying) {
      report({ state: 'delayed' });
      return backoff(failures++, failure);
    }
    const isRoomLost = failure.status === 404 && failure.message.includes('no such room');
    const mayHaveArrived = isRoomLost && state !== 'queued';
    const refusal = isRoomLost ? ROOM_LOST : failure.message;
    if (mayHaveArrived && echoed.value.includes(key)) settle(unsent);
    else report({ state: 'refused', refusal, mayHaveArrived, mayLackFiles: [404, 409].includes(failure.status) });
  }
  return (failures = 0);
}

/** Puts the real message in the place of the unsent one, if the stream has not done so yet. */
function show({ key, message }: Confirmation): void {
  const change = { type: 'message', event: 'sent', ...message } as const;
  // With the stream ahead of this, the message may have been deleted since.
  const isShown = message.id <= lastHeard;
  if (message.id > lastConfirmed) lastConfirmed = message.id;
  batch(() => {
    remove(key);
    if (isShown) return;
    updateTimelines(change);
    publish(change);
  });
}

function settle({ key, files = [] }: Unsent): void {
  remove(key);
  for (const file of files) forgetUpload(file.key);
}

function idsOf({ files }: Unsent): (string | undefined)[] | undefined {
  return files?.map((file) => resultOf(file).file?.id);
}
