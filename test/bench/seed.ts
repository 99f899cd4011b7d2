import { hash } from '@node-rs/argon2';
import { inspect } from '../../adapters/gateway/inspect.js';
import { coreLimits, openStore } from '../../adapters/gateway/open.js';
import { argon2 } from '../../adapters/gateway/passwords.js';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { Core, OPERATOR, systemClock } from '../../core/index.js';
import { QUIET } from '../support/quiet.js';

export const PASSWORD = 'secret';
export const userName = (n) => `user${String(n).padStart(5, '0')}`;

/** A hash names its own cost. This one's is the least, so that ten thousand logins do not take minutes. */
const CHEAP = await hash(PASSWORD, { memoryCost: 8, timeCost: 1 });

/** Works on a database before a gateway serves it. */
export async function withCore(storage, { clock = systemClock, realPasswords = false }, work) {
  const store = await openStore(storage, QUIET);
  const passwordHash = realPasswords ? await argon2().hash(PASSWORD) : CHEAP;
  const passwords = { ...argon2(), hash: async () => passwordHash };
  const core = await Core.open({ store, clock, passwords, inspect, limits: coreLimits(parseSettings({})) });
  try {
    return await work(core);
  } finally {
    await core.close();
    await store.close();
  }
}

/**
 * Makes a user for each list of rooms, and those rooms, private. The first user is the admin.
 * Gives each user's caller, name and web token.
 */
export async function seedPeople(core, roomsOfEach) {
  const people = await Promise.all(
    roomsOfEach.map(async (_, n) => {
      const { id } = await core.accounts.add(
        OPERATOR,
        { name: userName(n), password: PASSWORD },
        n === 0 ? 'admin' : 'member',
      );
      const caller = { user: id };
      return { caller, name: userName(n), token: (await core.credentials.issue(caller)).token };
    }),
  );
  const guestLists = new Map();
  roomsOfEach.forEach((rooms, n) =>
    rooms.forEach((room) =>
      guestLists
        .set(room, guestLists.get(room) ?? [])
        .get(room)
        .push(people[n]),
    ),
  );
  await Promise.all(
    [...guestLists].map(async ([name, [host, ...others]]) => {
      await core.rooms.create(host.caller, { name, access: 'private' });
      await Promise.all(others.map(({ caller }) => core.memberships.add(host.caller, name, caller.user)));
    }),
  );
  return people;
}
