import { computed, effect } from '@preact/signals';
import type { SentFile } from '../api/shapes.js';
import type { Draft } from './drafts.js';
import { HIDDEN_LEASE_MS, TAB, wakeAll } from './jobs.js';
import { attempts, outbox, type Written, written } from './outbox.js';
import { readReports } from './read-reports.js';
import { SharedMap } from './shared-map.js';
import { recall, recallAll, remember } from './storage.js';
import './uploader.js';
import { forgetUpload, heldAlone, isUploading, uploadProgress, uploadResults, uploads, withdraw } from './uploads.js';
import { myKey } from './users.js';

// What a page does about unsent messages, files and read markers when it starts, and when it is closed.

/** A file is attached a moment before a draft names it, so a new one is not yet taken for abandoned. */
const ORPHAN_AFTER_MS = 60_000;
const SIGN_OF_LIFE_MS = 10_000;

/** While something is under way: when each tab was last known to be open. */
const tabs = new SharedMap<number>('tab');
let isLeavingOnPurpose = false;

const isUnderWay = computed(
  () =>
    outbox.value.some(({ state, isEchoed }) => state !== 'refused' && !isEchoed) ||
    [...uploads.all.values()].some((upload) => !upload.isWithdrawn && isUploading(upload)),
);
const hasOnlyCopy = computed(() => written.hasUnstored || heldAlone.value.length > 0);

/** After each boot: takes up what other pages have left, and cuts short every wait. */
export function resumeUnsentWork(): void {
  for (const map of [uploads, uploadResults, uploadProgress, written, attempts, readReports, tabs]) map.load();
  const files = [...(recallAll(myKey('draft:')) as Draft[]), ...outbox.value].flatMap(({ files = [] }) => files);
  adoptOlderFormat(files);
  clearOrphans(new Set(files.map(({ key }) => key)));
  wakeAll();
}

/** For when the page has to start afresh. What is unsent stays in the browser. */
export function leaveWithoutWarning(): void {
  isLeavingOnPurpose = true;
}

export function reloadPage(): void {
  leaveWithoutWarning();
  location.reload();
}

/** A page that an upgrade has replaced kept a refusal in its message, and of an upload only the answer. */
function adoptOlderFormat(files: NonNullable<Draft['files']>): void {
  for (const { refusal, ...message } of written.all.values() as Iterable<Written & { refusal?: string }>) {
    if (refusal === undefined) continue;
    attempts.set(message.key, { state: 'refused', refusal });
    written.set(message.key, message);
  }
  for (const attached of files.filter(({ key }) => !uploads.get(key))) {
    const oldKey = myKey(`upload:${attached.key}`);
    const file = recall(oldKey) as SentFile | undefined;
    if (file) uploadResults.set(attached.key, { file });
    uploads.set(attached.key, { ...attached, attachedAt: Date.now() });
    remember(oldKey, undefined);
  }
}

/** Removes entries whose message, file or tab is gone, as a tab that was killed between two writes leaves them. */
function clearOrphans(wantedFiles: ReadonlySet<string>): void {
  for (const key of attempts.all.keys()) if (!written.get(key)) attempts.set(key, undefined);
  for (const key of [...uploadResults.all.keys(), ...uploadProgress.all.keys()])
    if (!uploads.get(key)) forgetUpload(key);
  for (const [tab, at] of tabs.all) if (Date.now() - at > HIDDEN_LEASE_MS) tabs.set(tab, undefined);
  // Without storage, there is no telling which drafts there are.
  if (uploads.hasUnstored) return;
  for (const upload of uploads.all.values())
    if (!wantedFiles.has(upload.key) && Date.now() - upload.attachedAt > ORPHAN_AFTER_MS) withdraw(upload);
}

effect(() => {
  if (!isUnderWay.value && !hasOnlyCopy.value) return;
  const stop = new AbortController();
  const stay = (): void => tabs.set(TAB, Date.now());
  const go = (): void => tabs.set(TAB, undefined);
  const timer = setInterval(stay, SIGN_OF_LIFE_MS);
  stay();
  addEventListener('pagehide', go, stop);
  addEventListener('pageshow', stay, stop);
  addEventListener('beforeunload', warnIfLast, stop);
  return () => {
    stop.abort();
    clearInterval(timer);
    go();
  };
});

function warnIfLast(event: Event): void {
  tabs.load();
  const hasOther = [...tabs.all].some(([tab, at]) => tab !== TAB && Date.now() - at < HIDDEN_LEASE_MS);
  if (!isLeavingOnPurpose && (hasOnlyCopy.value || !hasOther)) event.preventDefault();
}
