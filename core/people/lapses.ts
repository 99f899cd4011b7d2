import type { Directory } from '../model/directory.js';
import type { Credential, User } from '../model/records.js';
import { DAY, type Micros } from '../model/time.js';

// When a token stops working by itself.

/** How long one lives unused. */
const LIFETIMES: Record<Credential['kind'], Micros> = {
  login: 7 * DAY,
  visit: 90 * DAY,
  bot: Infinity,
  hook: Infinity,
  app: Infinity,
};
/** A provider does not say when it drops someone, so they have to come through it again. */
const VOUCHED_FOR = 30 * DAY;

export function hasPassword({ server }: Pick<Directory, 'server'>, user: User): boolean {
  return user.passwordHash !== undefined && !server.passwordsOff;
}

/** When all their sign-ins end and their app passwords rest, unless they come through the provider before. */
export function lapseOf(directory: Pick<Directory, 'server'>, user: User): Micros | undefined {
  if (user.kind !== 'person' || hasPassword(directory, user)) return undefined;
  const lostPasswordAt = user.passwordHash === undefined ? undefined : directory.server.passwordsOff;
  return Math.max(user.vouchedAt ?? 0, lostPasswordAt ?? 0) + VOUCHED_FOR;
}

export function hasLapsed(directory: Directory, user: User, now: Micros): boolean {
  return now > (lapseOf(directory, user) ?? Infinity);
}

export function hasExpired(directory: Directory, { kind, usedAt, user, hash }: Credential, now: Micros): boolean {
  if (now - usedAt <= LIFETIMES[kind]) return false;
  return ![...directory.sessionsByUser.get(user)].some((session) => session.credential === hash);
}

export function isLive(directory: Directory, credential: Credential, now: Micros): boolean {
  return !hasExpired(directory, credential, now) && !hasLapsed(directory, directory.user(credential.user), now);
}
