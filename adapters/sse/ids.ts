import {
  type FileId,
  type MessageId,
  type Position,
  Refusal,
  type RoomRef,
  type UserRef,
  type RoomId,
  type UserId,
} from '../../core/index.js';
import { numberInId, webId } from '../delivery/index.js';

export const formatId = webId;

function parseId(letter: 'U' | 'C' | 'M', id: string): number | undefined {
  const number = numberInId(letter, id);
  return Number.isSafeInteger(number) ? number : undefined;
}

/** A channel's id or, for the sake of scripts, its name. */
export function roomRef(id: string): RoomRef {
  return (parseId('C', id) as RoomId | undefined) ?? id;
}

export function userRef(id: string): UserRef {
  return (parseId('U', id) as UserId | undefined) ?? id;
}

/** Ids are opaque, so a malformed one is just one that names nothing. */
export function messageId(id: string): MessageId {
  return (parseId('M', id) ?? 0) as MessageId;
}

export function fileId(id: string): FileId {
  return id as FileId;
}

/** A message id as a place to page from. */
export function anchor(id: string | undefined): number | undefined {
  const seq = id === undefined ? undefined : parseId('M', id);
  if (id !== undefined && seq === undefined) throw new Refusal('bad-request', 'That is not a message id');
  return seq;
}

export function formatPosition({ seq, baseline }: Position): string {
  return baseline === undefined ? String(seq) : `${seq}.${baseline}`;
}

/** Only an event's id may have a baseline; a resume point is a plain integer. */
export function parsePosition(text: string, source: 'resume_point' | 'Last-Event-ID'): Position {
  const [, seq, baseline] = /^(\d{1,19})(?:\.(\d{1,19}))?$/.exec(text) ?? [];
  if (seq === undefined || (baseline !== undefined && (source === 'resume_point' || Number(baseline) <= Number(seq)))) {
    throw new Refusal('bad-request', `${source} is not a position that this server gave`);
  }
  return { seq: Number(seq), baseline: baseline === undefined ? undefined : Number(baseline) };
}
