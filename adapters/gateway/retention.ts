import { type Core, DAY } from '../../core/index.js';
import { OperatorError } from './operator-error.js';
import type { Retention } from './own-settings.js';

/** Refuses a retention that may be a slip, before it has erased anything. */
export async function adoptRetention(core: Core, retention: Retention | undefined): Promise<void> {
  if (retention?.asMonths !== undefined && (await core.upkeep.wouldNewlyErase(DAY))) {
    const { words, asMonths } = retention;
    throw new OperatorError(
      `--retention is ambiguous: it reads as ${words}, which would erase messages that are over a day old. ` +
        `Write ${asMonths} for months, or "${words}" if you mean that. Nothing was erased.`,
    );
  }
  await core.upkeep.recordRetention();
}

export function describeRetention({ words }: Retention): string {
  return `Messages older than ${words} are erased for good, and so are rooms that have been idle as long`;
}
