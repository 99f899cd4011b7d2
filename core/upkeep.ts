import { isNoLongerWatched } from './access/presence.js';
import { expireMessages, expireRoom } from './expiry.js';
import { doomAbandoned, eraseDoomed } from './files/erasure.js';
import type { Uploads } from './files/uploads.js';
import { isStale } from './identity/tickets.js';
import type { Batch } from './ledger/batch.js';
import type { Command } from './ledger/jobs.js';
import type { Ledger } from './ledger/ledger.js';
import { oldestMessages } from './ledger/pages.js';
import type { Directory } from './model/directory.js';
import type { Seq } from './model/ids.js';
import type { RecordKind, Records, Room } from './model/records.js';
import type { Micros } from './model/time.js';
import { dropCredential, isDueToLapse, lapse } from './people/credentials.js';
import type { Erasures } from './people/erasures.js';
import { isOutdated } from './people/invitations.js';
import { hasExpired } from './people/lapses.js';
import {
  FLEETING,
  isAbandoned,
  isDueForPurge,
  lossesOf,
  noteLoss,
  purgeEvents,
  purgeMessages,
  purgeRoom,
  removeGuest,
} from './purging.js';
import { adminsShutOut, needsHost, passOnHost, readmitAdmins } from './rooms/hosts.js';

/** Small enough that the messages which share a batch with one step hardly wait. */
const STEP = 100;

/**
 * Expiry and purging, in small steps between other commands. Each step decides under the write lock, so several
 * gateways never do the same one twice.
 */
export class Upkeep {
  /** No message up to here is left to expire. */
  #expiredThrough: Seq = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly uploads: Uploads,
    private readonly erasures: Erasures,
  ) {}

  /** Whether the retention is new to this store, and would erase a message that is older than `age`. */
  async wouldNewlyErase(age: Micros): Promise<boolean> {
    const { directory, store, limits, clock } = this.ledger;
    if (limits.retention === undefined || limits.retention === directory.server.retention) return false;
    const datedBefore = clock.now() - Math.max(age, limits.retention);
    return (await oldestMessages(store, limits, { datedBefore, limit: 1 })).length > 0;
  }

  recordRetention(): Promise<void> {
    return this.ledger.submit((batch) => {
      const [{ server }, { retention }] = [batch.directory, batch.limits];
      if (server.retention !== retention) batch.save('server', { ...server, retention });
    });
  }

  /** Commits a change that alters nothing, to find out whether the store takes writes. */
  testWrite(): Promise<void> {
    return this.ledger.submit((batch) => {
      batch.save('server', batch.directory.server);
    });
  }

  /** Gives back to each room someone who can manage it. An earlier release, or an import, may have left it with none. */
  async restoreManagers(): Promise<void> {
    await this.#each('room', (directory, room) => adminsShutOut(directory, room).length > 0, readmitAdmins);
    await this.#each('room', needsHost, passOnHost);
  }

  async run(): Promise<void> {
    const { retention } = this.ledger.limits;
    if (retention !== undefined) {
      const expire = (batch: Batch): Promise<Seq | undefined> =>
        expireMessages(batch, retention, this.#expiredThrough, STEP);
      for (let last; (last = await this.#step(expire));) this.#expiredThrough = last;
      await this.#each('room', mayExpire, (batch, room) => expireRoom(batch, room, retention));
    }
    while (await this.#step((batch) => purgeMessages(batch, STEP)));
    await this.#purgeRooms();
    for (const type of FLEETING) while (await this.#step((batch) => purgeEvents(batch, type, STEP * 10)));
    await this.#each('room', isNoLongerWatched, (batch, room) => {
      batch.save('room', { ...room, enteredAt: undefined });
    });
    await this.restoreManagers();
    await this.#each('user', isAbandoned, removeGuest);
    await this.#each('user', isDueToLapse, lapse);
    await this.#each('ticket', isStale, (batch, ticket) => {
      batch.drop('ticket', ticket);
    });
    await this.#each('credential', hasExpired, dropCredential);
    await this.#each(
      'invitation',
      (_, invitation, now) => isOutdated(invitation, now),
      (batch, invitation) => {
        batch.drop('invitation', invitation);
      },
    );
    await this.erasures.finish();
    // Last, so that a file which cannot be erased holds up nothing else.
    await doomAbandoned(this.ledger, this.uploads);
    await eraseDoomed(this.ledger);
  }

  async #purgeRooms(): Promise<void> {
    for (const room of this.#due('room', isDueForPurge)) {
      for await (const loss of lossesOf(this.ledger, room, STEP)) {
        if (!(await this.#step((batch) => noteLoss(batch, loss)))) return;
      }
      await this.#actOn('room', room, isDueForPurge, purgeRoom);
    }
  }

  /** Does nothing while the clock is in doubt. */
  #step<Result>(step: Command<Result>): Promise<Result | undefined> {
    return this.ledger.submitPatiently((batch) => (this.ledger.clock.isInDoubt ? undefined : step(batch)));
  }

  async #each<Kind extends RecordKind>(kind: Kind, isDue: IsDue<Kind>, act: Act<Kind>): Promise<void> {
    const due = this.#due(kind, isDue);
    while (due.length > 0) await Promise.all(due.splice(0, STEP).map((each) => this.#actOn(kind, each, isDue, act)));
  }

  #due<Kind extends RecordKind>(kind: Kind, isDue: IsDue<Kind>): Records[Kind][] {
    const { directory, clock } = this.ledger;
    const now = clock.now();
    return directory.tables[kind].all().filter((record) => isDue(directory, record, now));
  }

  /** If the record is still due when its turn comes. */
  async #actOn<Kind extends RecordKind>(
    kind: Kind,
    old: Records[Kind],
    isDue: IsDue<Kind>,
    act: Act<Kind>,
  ): Promise<void> {
    await this.#step(async (batch) => {
      const table = batch.directory.tables[kind];
      const record = table.get(table.keyOf(old));
      if (record && isDue(batch.directory, record, batch.now)) await act(batch, record);
    });
  }
}

type IsDue<Kind extends RecordKind> = (directory: Directory, record: Records[Kind], now: Micros) => boolean;
type Act<Kind extends RecordKind> = (batch: Batch, record: Records[Kind]) => void | Promise<void>;

function mayExpire(directory: Directory, room: Room): boolean {
  return !room.deleted && !room.archived && room.id !== directory.server.lobby;
}
