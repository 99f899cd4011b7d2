import { candidatesFor, inside, isAmongPeople } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomRef, UserId, UserRef } from '../model/ids.js';
import type { User } from '../model/records.js';
import { boundedText } from '../model/text.js';
import { foldName } from '../syntax/index.js';

const MAX_QUERY_BYTES = 1024;

export interface PeopleQuery {
  /** A part of a name or display name. */
  readonly words: string;
  readonly limit: number;
}

export type Activity = 'active' | 'idle' | 'offline';

/** A record never changes, so what is worked out from one can be kept with it. */
const foldedNames = new WeakMap<User, string>();

/** Finds people, for clients that do not hold them all. An anonymous guest who has not been introduced is never found. */
export class Roster {
  constructor(private readonly ledger: Ledger) {}

  named(caller: Caller, refs: readonly UserRef[]): User[] {
    const { directory } = this.ledger;
    signedIn(directory, caller);
    return refs.flatMap((ref) => directory.findUser(ref) ?? []).filter(({ introduced }) => introduced);
  }

  /** It checks nobody's access. */
  admins(): UserId[] {
    return Array.from(this.ledger.directory.usersByRole.get('admin'), ({ id }) => id);
  }

  find(caller: Caller, query: PeopleQuery): Shortlist {
    const { directory } = this.ledger;
    signedIn(directory, caller);
    const found = new Shortlist(query);
    for (const user of directory.tables.user.all()) if (user.introduced && !user.erased) found.offer(user);
    return found;
  }

  /** The people of a room, up to the limit for each state. */
  findIn(caller: Caller, ref: RoomRef, query: PeopleQuery): Record<Activity, Shortlist> {
    const { directory } = this.ledger;
    const { room } = inside(directory, caller, ref);
    const found = { active: new Shortlist(query), idle: new Shortlist(query), offline: new Shortlist(query) };
    for (const user of candidatesFor(directory, room)) {
      if (isAmongPeople(directory, user, room)) found[activityOf(directory, user.id)].offer(user);
    }
    return found;
  }
}

function activityOf({ sessionsByUser }: Directory, user: UserId): Activity {
  let activity: Activity = 'offline';
  for (const { activeUntil } of sessionsByUser.get(user)) {
    if (activeUntil !== undefined) return 'active';
    activity = 'idle';
  }
  return activity;
}

/** The best matches of those offered: by name, and those whose name begins with the words first. */
export class Shortlist {
  /** How many matched. */
  total = 0;
  readonly #words: string;
  readonly #limit: number;
  #best: { user: User; rank: string }[] = [];
  /** Whatever ranks after this is out. */
  #last: string | undefined;

  constructor({ words, limit }: PeopleQuery) {
    this.#words = foldName(boundedText(words, 'The search', MAX_QUERY_BYTES).trim()).replace(/^@/, '');
    this.#limit = limit;
  }

  get users(): User[] {
    this.#cut();
    return this.#best.map(({ user }) => user);
  }

  offer(user: User): void {
    let name = foldedNames.get(user);
    if (name === undefined) foldedNames.set(user, (name = foldName(`${user.name} ${user.displayName ?? ''}`)));
    const at = name.indexOf(this.#words);
    if (at === -1) return;
    this.total++;
    const rank = at === 0 ? name : `\uffff${name}`;
    if (this.#last !== undefined && rank > this.#last) return;
    if (this.#best.push({ user, rank }) > 2 * this.#limit) this.#cut();
  }

  #cut(): void {
    this.#best = this.#best.sort((a, b) => (a.rank < b.rank ? -1 : 1)).slice(0, this.#limit);
    if (this.#best.length === this.#limit) this.#last = this.#best.at(-1)?.rank ?? '';
  }
}
