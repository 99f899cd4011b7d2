import type { Logger } from 'pino';
import { filter, groupBy, mergeMap, Subject, throttleTime } from 'rxjs';
import { type Core, type Device, Refusal, type Subscription, type UserId } from '../../core/index.js';
import type { Push } from '../contract/index.js';
import { contactFor } from './contact.js';
import { Courier } from './courier.js';
import { TEST } from './note.js';
import { Round, type RoundContext } from './round.js';
import { Services } from './services.js';

const WARN_EVERY_MS = 60_000;

export interface PushSettings {
  readonly hosts: readonly string[];
  readonly delayMs: number;
  readonly publicAddress?: string;
  readonly proxy?: string;
}

export type Report = Parameters<RoundContext['report']>[1] & { readonly service: string };

/** Tells browsers that are closed of what calls on their people. */
export class Pusher implements Push {
  /** How each try has ended. */
  readonly reports$ = new Subject<Report>();
  readonly #context: RoundContext;
  readonly #testing = new Set<UserId>();
  #round: Round | undefined;
  #isStopped = false;

  constructor(core: Core, log: Logger, { hosts, delayMs, publicAddress, proxy }: PushSettings) {
    const services = new Services(hosts);
    const courier = new Courier(core, services, contactFor(publicAddress), proxy);
    this.#context = {
      ...{ core, services, courier, delayMs },
      report: (service, outcome) => {
        this.reports$.next({ service, ...outcome });
      },
    };
    this.reports$
      .pipe(
        filter(({ result }) => result !== 'sent' && result !== 'gone'),
        groupBy(({ service, result }) => `${service} ${result}`),
        mergeMap((same) => same.pipe(throttleTime(WARN_EVERY_MS))),
      )
      .subscribe((report) => {
        log.warn(report, 'A push did not reach its service');
      });
  }

  get waiting(): number {
    return this.#round?.waiting ?? 0;
  }

  async publicKey(): Promise<string> {
    return (await this.#context.courier.keys()).publicKey;
  }

  check(device: Device): void {
    this.#context.services.check(device);
  }

  async test(subscription: Subscription): Promise<string | undefined> {
    const { core, courier, services, report } = this.#context;
    const { user, endpoint } = subscription;
    if (this.#testing.has(user))
      throw new Refusal('rate-limited', 'Your last test is still under way', { retryAfterMs: 1000 });
    this.#testing.add(user);
    const outcome = await courier.send(subscription, TEST).finally(() => this.#testing.delete(user));
    report(services.of(endpoint) ?? '', outcome);
    if (outcome.result === 'gone') await core.subscriptions.forget(subscription);
    return outcome.result === 'sent' ? undefined : outcome.why;
  }

  /** Takes the round if no other gateway has it, and gives it up if one has. To be called every second or so. */
  async tend(): Promise<void> {
    const { notifications } = this.#context.core;
    if (this.#round && notifications.hasRound) return;
    await this.#endRound();
    const progress = await notifications.takeRound();
    if (progress && !this.#isStopped) this.#round = new Round(this.#context, progress);
  }

  stop(): Promise<void> {
    this.#isStopped = true;
    return this.#endRound();
  }

  async #endRound(): Promise<void> {
    const round = this.#round;
    this.#round = undefined;
    await round?.stop();
  }
}
