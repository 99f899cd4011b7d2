import type { Duplex } from 'node:stream';
import ipaddr from 'ipaddr.js';
import pLimit, { type LimitFunction } from 'p-limit';
import { isRefusal, nameKey, Refusal, type UserId } from '../../core/index.js';
import { Buckets } from './buckets.js';

/** Longer than any name. What is typed as one may be much longer. */
const NAME_KEY_LENGTH = 256;
const HASHES_PER_ADDRESS = 2;
/** Indexing a long text, and erasing it again, is as much work as many short commands. */
const BYTES_PER_COMMAND = 1024;

/** A page of photos, with its people's pictures, fetches many at once. */
const DOWNLOADS_PER_COMMAND = 5;
/** The web client is a dozen files, which come from memory. */
const PAGES_PER_REQUEST = 10;

export interface RateLimits {
  commandsPerSecond: number;
  commandBurst: number;
  accountsPerSecond: number;
  accountBurst: number;
  /** Requests that need no sign-in, per address. */
  strangersPerSecond: number;
  strangerBurst: number;
  /** A minute, for one name from one address. */
  failuresPerName: number;
  /** A minute. */
  failuresPerAddress: number;
  connectionsPerAddress: number;
  /** How many password checks may wait, on the whole server. */
  queuedHashes: number;
}

/** The limits on how much and how fast anyone may ask. One guard serves all protocols, so they share each budget. */
export class Guard {
  readonly #commands: Buckets<unknown>;
  readonly #downloads: Buckets<UserId>;
  readonly #accounts: Buckets<string>;
  readonly #strangers: Buckets<string>;
  readonly #pages: Buckets<string>;
  readonly #failuresByName: Buckets<string>;
  readonly #failuresByAddress: Buckets<string>;
  readonly #connections = new Map<string, number>();
  readonly #hashLanes = new Map<string, { run: LimitFunction; size: number }>();
  #hashes = 0;

  /** With `isOn` false, only the bound on waiting hashes is kept. */
  constructor(
    private readonly limits: RateLimits,
    private readonly isOn: boolean,
  ) {
    this.#commands = new Buckets(limits.commandsPerSecond, limits.commandBurst);
    this.#downloads = new Buckets(
      DOWNLOADS_PER_COMMAND * limits.commandsPerSecond,
      DOWNLOADS_PER_COMMAND * limits.commandBurst,
    );
    this.#accounts = new Buckets(limits.accountsPerSecond, limits.accountBurst);
    this.#strangers = new Buckets(limits.strangersPerSecond, limits.strangerBurst);
    this.#pages = new Buckets(PAGES_PER_REQUEST * limits.strangersPerSecond, PAGES_PER_REQUEST * limits.strangerBurst);
    this.#failuresByName = new Buckets(limits.failuresPerName / 60, limits.failuresPerName);
    this.#failuresByAddress = new Buckets(limits.failuresPerAddress / 60, limits.failuresPerAddress);
  }

  /** Counts a command by a user, or by a connection that has none yet. Returns 0, or the milliseconds to wait. */
  commandDelay(who: UserId | symbol, bytes = 0): number {
    const delay = this.isOn ? this.#commands.take(who) : 0;
    if (delay === 0) this.countBytes(who, bytes);
    return delay;
  }

  countCommand(who: UserId | symbol, bytes = 0): void {
    refuseIf(this.commandDelay(who, bytes), `${this.limits.commandsPerSecond} commands a second`);
  }

  /** For each part of a command that does several things. It goes ahead all the same, and the next one waits. */
  countAnother(who: UserId): void {
    if (this.isOn) this.#commands.charge(who, 1);
  }

  /** A long command counts as several. It goes ahead all the same, and the next one waits. */
  countBytes(who: UserId | symbol, bytes: number): void {
    if (this.isOn && bytes >= BYTES_PER_COMMAND) this.#commands.charge(who, commandsIn(bytes) - 1);
  }

  /** The milliseconds that one user's commands take at the full rate. */
  timeFor(commands: number): number {
    return (1000 * commands) / this.limits.commandsPerSecond;
  }

  /** Apart from commands, so that looking at files never keeps anyone from writing. */
  countDownload(user: UserId): void {
    if (this.isOn)
      refuseIf(
        this.#downloads.take(user),
        `${DOWNLOADS_PER_COMMAND * this.limits.commandsPerSecond} downloads a second`,
      );
  }

  /** Counts a request that comes with no sign-in. */
  countStranger(address: string): void {
    if (!this.isOn) return;
    refuseIf(
      this.#strangers.take(networkOf(address)),
      `${this.limits.strangersPerSecond} requests a second per address`,
    );
  }

  /** Apart from those, so that a flood of either leaves the other alone. */
  countPage(address: string): void {
    if (!this.isOn) return;
    refuseIf(
      this.#pages.take(networkOf(address)),
      `${PAGES_PER_REQUEST * this.limits.strangersPerSecond} pages a second per address`,
    );
  }

  countNewAccount(address: string): void {
    if (!this.isOn) return;
    refuseIf(
      this.#accounts.take(networkOf(address)),
      `${this.limits.accountsPerSecond} new accounts a second per address`,
    );
  }

  /** Refuses an address that has no failed sign-ins left. */
  checkFailures(address: string): void {
    refuseIf(this.#failuresByAddress.wait(networkOf(address)), this.#addressLimit);
  }

  /** Counts a wrong token, session id or code. */
  countFailure(address: string): void {
    if (this.isOn) refuseIf(this.#failuresByAddress.take(networkOf(address)), this.#addressLimit);
  }

  /** Counts a connection until it closes. */
  countConnection(address: string, socket: Duplex): void {
    if (!this.isOn || socket.destroyed) return;
    const network = networkOf(address);
    const count = this.#connections.get(network) ?? 0;
    const limit = this.limits.connectionsPerAddress;
    refuseIf(count >= limit ? 10_000 : 0, `${limit} connections per address`);
    this.#connections.set(network, count + 1);
    socket.once('close', () => {
      const left = (this.#connections.get(network) ?? 1) - 1;
      if (left > 0) this.#connections.set(network, left);
      else this.#connections.delete(network);
    });
  }

  /** Runs work that hashes a password. Addresses take turns, so that none keeps the others waiting. */
  async hashing<Result>(address: string, work: () => Promise<Result>): Promise<Result> {
    const { queuedHashes } = this.limits;
    const network = networkOf(address);
    const lane = this.#hashLanes.get(network) ?? { run: pLimit(HASHES_PER_ADDRESS), size: 0 };
    // No address may hold more places than are still free, so that one cannot fill the queue.
    const reserved = this.isOn ? lane.size : 0;
    refuseIf(this.#hashes + reserved >= queuedHashes ? 1000 : 0, `${queuedHashes} waiting password checks`);
    this.#hashLanes.set(network, lane);
    this.#hashes++;
    lane.size++;
    try {
      return await lane.run(work);
    } finally {
      this.#hashes--;
      if (--lane.size === 0) this.#hashLanes.delete(network);
    }
  }

  /** Runs a check of the password of a user or room, unless too many have failed. */
  attempt<Result>(address: string, name: string, check: () => Promise<Result>): Promise<Result> {
    return this.hashing(address, async () => {
      if (!this.isOn) return check();
      const network = networkOf(address);
      const key = `${network} ${nameKey(name.slice(0, NAME_KEY_LENGTH))}`;
      this.checkFailures(address);
      refuseIf(this.#failuresByName.wait(key), `${this.limits.failuresPerName} failed sign-ins a minute per name`);
      try {
        return await check();
      } catch (error) {
        if (isRefusal(error, 'wrong-password', 'room-password')) {
          this.#failuresByAddress.take(network);
          this.#failuresByName.take(key);
        }
        throw error;
      }
    });
  }

  get #addressLimit(): string {
    return `${this.limits.failuresPerAddress} failed sign-ins a minute per address`;
  }
}

/** How many commands one of this size counts as. */
export function commandsIn(bytes: number): number {
  return 1 + Math.floor(bytes / BYTES_PER_COMMAND);
}

function refuseIf(retryAfterMs: number, limit: string): void {
  if (retryAfterMs > 0) throw new Refusal('rate-limited', `Over the limit of ${limit}`, { retryAfterMs });
}

/** One subscriber has a whole IPv6 /64, so that counts as one address. */
export function networkOf(address: string): string {
  if (!address.includes(':') || !ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}
