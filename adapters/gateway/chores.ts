import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { type Core, MILLISECOND } from '../../core/index.js';
import { messageOf } from '../../store/index.js';
import type { Pusher } from '../push/index.js';

const FOLLOW_MS = 100;
const SWEEP_MS = 1000;
const UPKEEP_MS = 60_000;

/** What a gateway does unasked. Returns how to stop it. */
export function startChores(core: Core, pusher: Pusher | undefined, log: Logger): () => void {
  const { retention = Infinity, activeFor } = core.limits;
  const stopper = new AbortController();
  const isStopped = (): boolean => stopper.signal.aborted;

  /** Never two runs at once, and one log line for each spell of failure. */
  async function repeat(chore: string, pauseMs: number, run: () => Promise<void>): Promise<void> {
    let isFailing = false;
    while (!isStopped()) {
      try {
        await run();
        if (isFailing) log.info({ chore }, 'Working again');
        isFailing = false;
      } catch (error) {
        if (!isFailing && !isStopped()) log.warn({ chore, cause: messageOf(error) }, 'Failed, and will be tried again');
        isFailing = true;
      }
      await sleep(pauseMs, undefined, { signal: stopper.signal }).catch(() => undefined);
    }
  }

  const upkeepMs = Math.min(UPKEEP_MS, Math.max(retention / MILLISECOND / 10, FOLLOW_MS));
  void repeat('following the log', FOLLOW_MS, () => core.sync());
  void repeat('sweeping sessions', Math.min(SWEEP_MS, activeFor / MILLISECOND / 4), () => core.sessions.sweep());
  void repeat('expiring and purging', upkeepMs, () => core.upkeep.run());
  if (pusher) void repeat('taking over the pushes', SWEEP_MS, () => pusher.tend());

  return () => {
    stopper.abort();
  };
}
