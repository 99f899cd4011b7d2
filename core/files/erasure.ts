import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import type { StoredFile } from '../model/file.js';
import type { FileId } from '../model/ids.js';
import { DAY } from '../model/time.js';
import { erase, type Uploads } from './uploads.js';

// A file is first doomed, in the batch that takes it from everyone. Its bytes are erased after that.

const UNSENT_LASTS = DAY;
const STEP = 100;
/** More than can be under way. */
const MAX_COMING = 10_000;
const ANY_TIME = Number.MAX_SAFE_INTEGER;

export async function doom(batch: Batch, ids: readonly FileId[], isDue?: (file: StoredFile) => boolean): Promise<void> {
  const store = await batch.stored();
  for (const file of await store.files(ids))
    if (isDue?.(file) ?? true) await store.saveFile({ ...file, state: 'doomed' });
}

export async function eraseDoomed(ledger: Ledger): Promise<void> {
  const { store } = ledger;
  for (;;) {
    const doomed = await store.filesIn('doomed', ANY_TIME, STEP);
    // A copy that begins after this has none of them.
    if (doomed.length === 0 || store.shelf.isBeingCopied()) return;
    await erase(
      ledger,
      doomed.map(({ id }) => id),
    );
  }
}

/** For a command that has been carried out. What this leaves, upkeep erases. */
export function eraseDoomedIfAble(ledger: Ledger): Promise<void> {
  return eraseDoomed(ledger).catch(() => undefined);
}

/** Dooms the uploads that were never finished, or never sent. */
export async function doomAbandoned(ledger: Ledger, uploads: Uploads): Promise<void> {
  const { store, clock } = ledger;
  const coming = await store.filesIn('coming', ANY_TIME, MAX_COMING);
  const others = coming.flatMap(({ gateway }) => (gateway && gateway !== uploads.gateway ? gateway : []));
  const dead = others.length > 0 ? await store.deadGateways(others) : [];
  const isBrokenOff = ({ id, state, gateway }: StoredFile): boolean =>
    state === 'coming' &&
    (gateway === uploads.gateway ? !uploads.isUnderWay(id) : dead.some((each) => each === gateway));
  const doomAll = (files: StoredFile[], isDue: typeof isBrokenOff): Promise<void> =>
    ledger.submitPatiently((batch) =>
      doom(
        batch,
        files.map(({ id }) => id),
        isDue,
      ),
    );
  if (coming.some(isBrokenOff)) await doomAll(coming.filter(isBrokenOff), isBrokenOff);

  while (!clock.isInDoubt) {
    const old = await store.filesIn('unsent', clock.now() - UNSENT_LASTS, STEP);
    if (old.length === 0) return;
    await doomAll(old, ({ state }) => state === 'unsent');
  }
}
