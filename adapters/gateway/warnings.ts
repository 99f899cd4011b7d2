import type { Logger } from 'pino';
import { filter, groupBy, map, mergeMap, type Observable, pairwise, startWith, throttleTime } from 'rxjs';
import { type Clock, type Core, DAY, LEAP, type Micros, systemClock, WatchedClock } from '../../core/index.js';
import { messageOf } from '../../store/index.js';
import type { Descriptors } from '../admission/index.js';

// What goes wrong around a running gateway, said in the log without flooding it.

const QUIET_MS = 10_000;

/** Each kind of failure at most once in ten seconds. */
export function warnOfFailures(failures$: Observable<unknown>, log: Logger): void {
  failures$
    .pipe(
      map(messageOf),
      groupBy((cause) => cause.replace(/\d+/g, '')),
      mergeMap((same) => same.pipe(throttleTime(QUIET_MS))),
    )
    .subscribe((cause) => {
      log.warn({ cause }, 'The database failed');
    });
}

/** Below this a server holds fewer clients than a mid-sized community brings. */
export const FEW_DESCRIPTORS = 8192;
export const RAISE_DESCRIPTORS =
  "Raise its hard limit: LimitNOFILE under systemd, `ulimit -Hn` in root's shell, or --ulimit nofile for a container";

export function describeDescriptors({ limit, maxLasting }: Descriptors): string {
  return `The limit on open files (descriptors) is ${limit}, which leaves room for ${maxLasting} connections`;
}

export function warnOfDescriptors(descriptors: Descriptors, log: Logger): void {
  const why = `${describeDescriptors(descriptors)}. ${RAISE_DESCRIPTORS}`;
  if (descriptors.limit < FEW_DESCRIPTORS) log.warn(why);
  descriptors.refusals$.pipe(throttleTime(QUIET_MS)).subscribe(() => {
    log.warn(`Turning connections away. ${why}`);
  });
}

export function watchedClock(log: Logger): Clock {
  return new WatchedClock(systemClock, (by) => {
    log.warn({ days: daysIn(by) }, 'The clock has leapt, so nothing expires for an hour');
  });
}

export function warnOfRewinds(core: Core, lastAt: Micros, log: Logger): void {
  core.committed$
    .pipe(
      map((batch) => batch.at(-1)?.at),
      filter((at) => at !== undefined),
      startWith(lastAt),
      pairwise(),
      filter(([before, now]) => before - now > LEAP),
      throttleTime(QUIET_MS),
    )
    .subscribe(([before, now]) => {
      log.warn(
        { days: daysIn(before - now) },
        'The last event was dated ahead of the clock; following the clock again',
      );
    });
}

function daysIn(span: Micros): number {
  return Math.round(span / DAY);
}
