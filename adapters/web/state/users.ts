import { computed, signal } from '@preact/signals';
import { nameInText } from '../../../core/syntax/index.js';
import { backoff } from '../api/backoff.js';
import { get, type Query } from '../api/request.js';
import type { Boot, ServerEvent, User, Users } from '../api/shapes.js';

/** A boot brings everyone if they are no more than this. It is also how many one request can ask for. */
export const USERS_AT_ONCE = 200;
const MOST_FOUND = 100;
const STRANGER = { name: '…', handle: '…', role: 'guest', kind: 'anonymous', banned: false } as const;
const NOBODY = { ...STRANGER, name: 'Someone', handle: 'someone' };

const myId = signal('');
/** Those whom this tab has met. The stream keeps them up to date. */
export const users = signal<ReadonlyMap<string, User>>(new Map());
export const knowsEveryone = signal(true);
export const me = computed(() => userById(myId.value));

/** Ids that have been asked for since the last boot, or are about to be. */
let asked = new Set<string>();
const wanted: string[] = [];

/** Gives a stand-in for someone not met yet, and fetches them. */
export function userById(id: string): User {
  const user = users.value.get(id);
  if (user) return user;
  if (knowsEveryone.value) return { ...NOBODY, id };
  if (!asked.has(id) && wanted.push(id) === 1) setTimeout(() => void fetchWanted());
  asked.add(id);
  return { ...STRANGER, id };
}

/** What someone is called wherever plain text names them. `alias` is the name that they gave in one room. */
export function nameOf(user: User, alias?: string): string {
  return nameInText(user, displayNameOf(user, alias));
}

/** Without the handle, which has to be shown beside it. */
export function displayNameOf(user: User, alias?: string): string {
  return user.erased ? user.name : (alias ?? user.display_name ?? user.name);
}

/** Like `get`, and meets the users that the answer has. */
export async function getWithUsers<Answer extends { users?: User[] }>(path: string, query: Query): Promise<Answer> {
  const sinceBoot = asked;
  const answer = await get<Answer>(path, query);
  // The stream may have told of a later change, and a later boot would have passed over one.
  const met = sinceBoot === asked ? (answer.users ?? []).filter(({ id }) => !users.value.has(id)) : [];
  if (met.length > 0) users.value = new Map([...users.value, ...met.map((user) => [user.id, user] as const)]);
  return answer;
}

export function findUsers(q: string): Promise<Users> {
  return getWithUsers('/users', { q, limit: MOST_FOUND });
}

async function fetchWanted(failures = 0): Promise<void> {
  const ids = wanted.slice(0, USERS_AT_ONCE);
  try {
    await getWithUsers('/users', { ids: ids.join() });
    wanted.splice(0, ids.length);
    if (wanted.length > 0) void fetchWanted();
  } catch {
    setTimeout(() => void fetchWanted(failures + 1), backoff(failures));
  }
}

export function resetUsers(boot: Boot): void {
  asked = new Set();
  myId.value = boot.user.id;
  knowsEveryone.value = !boot.more_users;
  users.value = new Map([...boot.users, boot.user].map((user) => [user.id, user]));
}

export function updateUsers(event: ServerEvent): void {
  if (event.type === 'user') users.value = new Map(users.value).set(event.id, event);
}

/** A storage key that nobody else who signs in on this browser shares. */
export function myKey(name: string): string {
  return `${me.value.id}:${me.value.handle}:${name}`;
}
