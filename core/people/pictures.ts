import { doom, eraseDoomedIfAble } from '../files/erasure.js';
import { newFileId, requireImage } from '../files/files.js';
import type { Incoming, Uploads } from '../files/uploads.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { FileId } from '../model/ids.js';
import type { User } from '../model/records.js';
import { MAX_SMALL_IMAGE_BYTES } from '../syntax/index.js';
import { changeUser } from './accounts.js';

/** An account's picture is a small file that anyone who is signed in may read. */
export class Pictures {
  constructor(
    private readonly ledger: Ledger,
    private readonly uploads: Uploads,
  ) {}

  async set(caller: Caller, incoming: Incoming): Promise<User> {
    const user = await this.uploads.take(caller, incoming, {
      id: newFileId(),
      name: 'picture',
      what: 'The picture',
      maxBytes: MAX_SMALL_IMAGE_BYTES,
      async keep(batch, file) {
        requireImage(file, 'A picture');
        await (await batch.stored()).saveFile({ ...file, state: 'picture' });
        return replace(batch, caller, file.id);
      },
    });
    await eraseDoomedIfAble(this.ledger);
    return user;
  }

  async remove(caller: Caller): Promise<User> {
    const user = await this.ledger.submit((batch) => replace(batch, caller, undefined));
    await eraseDoomedIfAble(this.ledger);
    return user;
  }
}

async function replace(batch: Batch, caller: Caller, picture: FileId | undefined): Promise<User> {
  const old = signedIn(batch.directory, caller);
  if (old.picture === picture) return old;
  if (old.picture) await doom(batch, [old.picture]);
  return changeUser(batch, { ...old, picture });
}
