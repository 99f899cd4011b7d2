import { isServiceName } from '../../../core/index.js';
import { SERVER } from './format.js';
import { cut } from './split.js';

// A handle may hold what IRC cannot carry. It then stands as far as it can, with `|` and its id after it.

export const MAX_NAME_BYTES = 63;
const MAPPED = /\|([0-9a-z]{1,11})$/i;
const UNFIT = { nick: /^[$:#&~+%]|[\s\p{Cc},*?!@]/gu, channel: /[\s\p{Cc},]/gu };

type Kind = keyof typeof UNFIT;

export function isFit(kind: Kind, name: string): boolean {
  if (kind === 'nick' && name.toLowerCase() === SERVER) return false;
  return name !== '' && name.search(UNFIT[kind]) === -1 && Buffer.byteLength(name) <= MAX_NAME_BYTES;
}

/** One that looks mapped is mapped too, so that no two are alike. So is an old account with a service's name. */
export function nameFor(kind: Kind, { id, handle }: { readonly id: number; readonly handle: string }): string {
  if (isFit(kind, handle) && !MAPPED.test(handle) && !(kind === 'nick' && isServiceName(handle))) return handle;
  const end = `|${id.toString(36)}`;
  return cut(handle.replace(UNFIT[kind], '_'), MAX_NAME_BYTES - end.length) + end;
}

/** The id in a name that may be a mapped one. */
export function idIn(name: string): number | undefined {
  const digits = MAPPED.exec(name)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 36);
}
