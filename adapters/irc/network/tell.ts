import { Frame } from '../../delivery/index.js';
import { type Capabilities, SHAPING } from '../wire/capabilities.js';
import { joined } from '../wire/format.js';
import type { Member } from './member.js';

export type Words = (able: Capabilities) => string | readonly string[];

/** Gives how to tell a member of one event. It is written once for all who have asked for the same. */
export function telling(words: Words): (member: Member) => void {
  const frames = new Map<Capabilities, Frame | undefined>();
  let [last, frame]: [Capabilities, Frame | undefined] = [-1, undefined];
  return ({ link }) => {
    const able = link.capabilities & SHAPING;
    if (able !== last) {
      if (!frames.has(able)) frames.set(able, frameOf([words(able)].flat()));
      [last, frame] = [able, frames.get(able)];
    }
    if (frame) link.outbox.push(frame);
  };
}

export function tell(members: Iterable<Member>, words: Words): void {
  const tellOne = telling(words);
  for (const member of members) tellOne(member);
}

/** For lines that are this member's alone. They keep their place among the events. */
export function tellAlone({ link }: Member, lines: readonly string[]): void {
  const frame = frameOf(lines);
  if (frame) link.outbox.push(frame);
}

function frameOf(lines: readonly string[]): Frame | undefined {
  return lines.length > 0 ? new Frame(joined(lines)) : undefined;
}
