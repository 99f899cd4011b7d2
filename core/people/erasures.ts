import { doom, eraseDoomedIfAble } from '../files/erasure.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Traces } from '../ledger/store.js';
import { inTurn } from '../ledger/turns.js';
import { expireMessage } from '../messages/messages.js';
import { accountHolder, type Authority, existingUser, OPERATOR, requireAdmin } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { UserId, UserRef } from '../model/ids.js';
import type { Erasure, User } from '../model/records.js';
import { randomWord } from '../model/secrets.js';
import { changeUser } from './accounts.js';
import { signOutEverywhere } from './credentials.js';
import { ban, requireAnotherAdmin } from './moderation.js';
import { noteSignOut } from './sign-outs.js';
import { withoutNames } from './traces.js';

/** Small enough that the messages which share a batch with one step hardly wait. */
const STEP = { lookedAt: 5000, found: 100 };

/**
 * Erases accounts. The id stays, since old clients need a user for every id that they are sent. What is left to do is
 * on record, so that any process can go on with it.
 */
export class Erasures {
  #finishing: Promise<void> | undefined;

  constructor(private readonly ledger: Ledger) {}

  /** Takes their name and every way in. `finish` then goes through the log. Asking again may add the messages. */
  async begin(authority: Authority, ref: UserRef, { withMessages = false } = {}): Promise<User> {
    const { id } = await this.ledger.submit((batch) => {
      const { directory } = batch;
      const self = authority === OPERATOR ? undefined : accountHolder(directory, authority);
      if (self?.kind !== 'person' || self !== directory.findUser(ref)) requireAdmin(directory, authority);
      const user = existingUser(directory, ref);
      if (!user.banned) requireAnotherAdmin(directory, user);
      noteSignOut(batch, directory.credentialsByUser.get(user.id), 'erased');
      signOutEverywhere(batch, user, 'revoked');
      const earlier = directory.tables.erasure.get(user.id);
      batch.save('erasure', { user: user.id, withMessages: withMessages || earlier?.withMessages === true });
      // A batch of its own, so that clients hear them leave under the name that they know.
      return ban(batch, directory.user(user.id));
    });
    await this.ledger.submit((batch) => takeName(batch, id));
    return this.ledger.directory.user(id);
  }

  /** Resolves when no erasure is left. */
  finish(): Promise<void> {
    return (this.#finishing ??= this.#work().finally(() => (this.#finishing = undefined)));
  }

  async #work(): Promise<void> {
    const { ledger } = this;
    for (let erasure; ([erasure] = ledger.directory.tables.erasure.all()), erasure;) {
      const { user, left, withMessages } = erasure;
      if (left) {
        const traces = await inTurn('searches', () =>
          ledger.store.findTraces({ user, withMessages, ...left, ...STEP }),
        );
        await ledger.submitPatiently((batch) => wipe(batch, { user, left, withMessages }, traces));
      } else await ledger.submit((batch) => takeName(batch, user));
      await eraseDoomedIfAble(ledger);
    }
  }
}

async function takeName(batch: Batch, id: UserId): Promise<void> {
  const { directory } = batch;
  const [erasure, user] = [directory.tables.erasure.get(id), directory.user(id)];
  if (!erasure || erasure.left) return;
  const unsent = await (await batch.stored()).unsentFilesOf(id);
  await doom(batch, user.picture ? [...unsent, user.picture] : unsent);
  const name = user.erased ? user.name : neutralName(directory);
  const { kind, role, introduced, seenAt } = user;
  changeUser(batch, {
    id,
    name,
    handle: name,
    kind,
    role: role === 'admin' ? 'member' : role,
    introduced,
    seenAt,
    banned: true,
    erased: true,
  });
  for (const { room, standing, seen } of [...directory.membershipsByUser.get(id)]) {
    batch.save('membership', { room, user: id, standing, seen });
  }
  batch.save('erasure', { ...erasure, left: { after: 0, through: batch.next.seq } });
}

function neutralName(directory: Directory): string {
  const name = `deleted-${randomWord(6)}`;
  return directory.findUser(name) ? neutralName(directory) : name;
}

/** Does nothing if another process has taken this step. */
async function wipe(batch: Batch, erasure: Required<Erasure>, traces: Traces): Promise<void> {
  const { directory } = batch;
  const { user, left, withMessages } = erasure;
  const now = directory.tables.erasure.get(user);
  if (now?.left?.after !== left.after || now.left.through !== left.through) return;
  const store = await batch.stored();
  const events = await store.events(traces.events);
  await store.rewriteEvents(events.flatMap((event) => withoutNames(event, directory.user(user)) ?? []));
  await store.clearAliases(traces.messages);
  for (const message of withMessages ? await store.messages(traces.messages) : []) {
    if (!message.deleted) expireMessage(batch, message);
  }
  if (traces.reached < left.through) batch.save('erasure', { ...erasure, left: { ...left, after: traces.reached } });
  else batch.drop('erasure', erasure);
}
