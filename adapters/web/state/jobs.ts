import { newKey } from './keys.js';
import { whenOnline } from './live.js';
import { recall, remember, whenRemembered } from './storage.js';
import { me, myKey } from './users.js';

// Work that all tabs know of, and that one does: the owner, which holds a lease on it in the browser's storage. Web Locks
// are missing over plain HTTP, and a frozen tab would keep one. A lease is not atomic, so for a moment two tabs may both
// hold it: every step has to be safe to do twice.

const RENEW_MS = 1000;
const LEASE_MS = 5000;
/** The timers of a tab that is out of sight may run only once a minute. */
export const HIDDEN_LEASE_MS = 90_000;
/** Tabs that hear of free work at the same moment each wait about this long, at random. */
const CONTEND_MS = 200;

export const TAB = newKey();

export interface Owner {
  /** Aborted when this tab ceases to be the owner. */
  readonly signal: AbortSignal;
  /** For a long step to call as it makes progress, since a timer may be late. */
  readonly renew: () => void;
}

export interface Job {
  readonly name: string;
  hasWork(): boolean;
  /** Gives how long to wait before the next step. It never rejects. */
  step(owner: Owner): Promise<number>;
}

interface Lease {
  readonly tab: string;
  readonly at: number;
}

/** By the storage key of its lease, each job that had work when this tab last looked. */
const runners = new Map<string, Runner>();
let isPageGone = false;

/** Says that a job may have work, and cuts short its wait. The tab that made the work gets the first chance to own it. */
export function wake(job: Job, isFromOtherTab = false): void {
  const key = myKey(`lease:${job.name}`);
  const runner = runners.get(key) ?? new Runner(job, key);
  runners.set(key, runner);
  runner.wake(isFromOtherTab);
}

export function wakeAll(): void {
  for (const runner of [...runners.values()]) runner.wake(false);
}

class Runner {
  #owning: AbortController | undefined;
  #timer: number | undefined;
  #isWoken = false;
  #endWait: (() => void) | undefined;

  constructor(
    private readonly job: Job,
    private readonly key: string,
  ) {}

  wake(isFromOtherTab: boolean): void {
    this.#isWoken = true;
    this.#endWait?.();
    if (isFromOtherTab) this.#contendIn((0.5 + Math.random()) * CONTEND_MS);
    else this.#contend();
  }

  noticeLease(): void {
    const lease = this.#lease();
    if (!lease) this.#contendIn(Math.random() * CONTEND_MS);
    else if (lease.tab !== TAB) this.resign();
  }

  resign(): void {
    this.#owning?.abort();
    this.#endWait?.();
    if (this.#lease()?.tab === TAB) remember(this.key, undefined);
  }

  #lease(): Lease | undefined {
    return recall(this.key) as Lease | undefined;
  }

  #contendIn(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#contend(), ms);
  }

  #contend(): void {
    if (this.#owning || runners.get(this.key) !== this) return;
    const lease = this.#lease();
    const patience = document.hidden ? HIDDEN_LEASE_MS : LEASE_MS;
    const isHeld = lease !== undefined && lease.tab !== TAB && Math.abs(Date.now() - lease.at) < patience;
    if (!this.job.hasWork()) {
      runners.delete(this.key);
      if (lease && !isHeld) remember(this.key, undefined);
    } else if (isHeld || !mayAct()) this.#contendIn(RENEW_MS);
    else void this.#own();
  }

  async #own(): Promise<void> {
    const { signal } = (this.#owning = new AbortController());
    let renewedAt = -Infinity;
    const write = (): void => void remember(this.key, { tab: TAB, at: (renewedAt = Date.now()) } satisfies Lease);
    const renew = (): void => {
      if (signal.aborted) return;
      // A tab that was frozen may have been replaced.
      if ((this.#lease()?.tab ?? TAB) !== TAB || !mayAct()) this.resign();
      else if (Math.abs(Date.now() - renewedAt) > RENEW_MS / 2) write();
    };
    // An old lease that cannot be overwritten would pass for a new owner's.
    remember(this.key, undefined);
    write();
    const renewals = setInterval(renew, RENEW_MS);
    // What made the work may not have stored all of it yet.
    await Promise.resolve();
    while (!signal.aborted && this.job.hasWork()) {
      this.#isWoken = false;
      await this.#wait(await this.job.step({ signal, renew }), signal);
      renew();
    }
    clearInterval(renewals);
    this.resign();
    this.#owning = undefined;
    this.#contend();
  }

  async #wait(ms: number, signal: AbortSignal): Promise<void> {
    if (ms === 0 || this.#isWoken || signal.aborted) return;
    await new Promise<void>((resolve) => setTimeout((this.#endWait = resolve), ms));
  }
}

/** Once another tab has signed in as someone else, the cookie is theirs. */
function mayAct(): boolean {
  return !isPageGone && (recall('user') ?? me.peek().id) === me.peek().id;
}

whenRemembered((key) => runners.get(key)?.noticeLease());
whenOnline(wakeAll);
addEventListener('pagehide', () => {
  isPageGone = true;
  for (const runner of runners.values()) runner.resign();
});
addEventListener('pageshow', () => (isPageGone = false));
