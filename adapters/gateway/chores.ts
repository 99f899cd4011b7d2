import type { Logger } from 'pino';
import { type Core, MILLISECOND } from '../../core/index.js';
import { messageOf } from '../../store/index.js';

const FOLLOW_MS = 100;
const SWEEP_MS = 1000;
const UPKEEP_MS = 60_000;

/** What a gateway does unasked. Returns how to stop it. */
export function startChores(core: Core, log: Logger): () => void {
  const { retention = Infinity, activeFor } = core.limits;
  const timers = new Set<NodeJS.Timeout>();
  let isStopped = false;

  /** Never two runs at once, and one log line for each spell of failure. */
  function repeat(chore: string, everyMs: number, run: () => Promise<void>, wasFailing = false): void {
    const timer = setTimeout(() => {
      timers.delete(timer);
      void attempt(chore, run, wasFailing).then((isFailing) => {
        if (!isStopped) repeat(chore, everyMs, run, isFailing);
      });
    }, everyMs);
    timers.add(timer);
  }

  async function attempt(chore: string, run: () => Promise<void>, wasFailing: boolean): Promise<boolean> {
    try {
      await run();
      if (wasFailing) log.info({ chore }, 'Working again');
      return false;
    } catch (error) {
      if (!wasFailing && !isStopped) log.warn({ chore, cause: messageOf(error) }, 'Failed, and will be tried again');
      return true;
    }
  }

  const upkeep = (): Promise<void> => core.upkeep.run();
  repeat('following the log', FOLLOW_MS, () => core.sync());
  repeat('sweeping sessions', Math.min(SWEEP_MS, activeFor / MILLISECOND / 4), () => core.sessions.sweep());
  void attempt('expiring and purging', upkeep, false).then((isFailing) => {
    if (!isStopped)
      repeat(
        'expiring and purging',
        Math.min(UPKEEP_MS, Math.max(retention / MILLISECOND / 10, FOLLOW_MS)),
        upkeep,
        isFailing,
      );
  });

  return () => {
    isStopped = true;
    for (const timer of timers) clearTimeout(timer);
  };
}
