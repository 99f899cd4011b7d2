import type { ComponentChild, JSX } from 'preact';
import type { Notice, Room } from '../api/shapes.js';
import { formatMoment } from '../controls/times.js';
import type { Stretch } from '../state/message-window.js';
import { rooms } from '../state/rooms.js';
import { nameOf, userById } from '../state/users.js';

const MOST_NAMED = 3;

/** Those that lie between the messages, or beyond them where the room has no more. Oldest first. */
export function noticesAmong(stretch: Stretch | undefined, notices: readonly Notice[]): Notice[] {
  if (!stretch) return [];
  const { messages, hasOlder, hasNewer } = stretch;
  const [first = '', last = ''] = [messages[0]?.id, messages.at(-1)?.id];
  const among = notices.filter(({ id }) => (!hasOlder || id > first) && (!hasNewer || id < last));
  return among.sort((a, b) => Number(a.id > b.id) - Number(a.id < b.id));
}

/** Makes one of those that say the same, so that a wave of newcomers takes one line. */
export function summarized(notices: readonly Notice[]): Notice[] {
  const byDeed = new Map<string, Notice>();
  for (const notice of notices) {
    const deed = ['added', 'removed'].includes(notice.kind) ? `${notice.kind} ${notice.by ?? ''}` : notice.kind;
    const users = [...new Set([...(byDeed.get(deed)?.users ?? []), ...notice.users])];
    byDeed.delete(deed);
    byDeed.set(deed, { ...notice, users });
  }
  return [...byDeed.values()];
}

interface Props {
  notice: Notice;
  room: string;
  /** No later one has changed the same. Earlier topics and titles are not kept. */
  isCurrent: boolean;
}

export function NoticeRow({ notice, room, isCurrent }: Props): JSX.Element {
  return (
    <p class="notice" title={formatMoment(notice.at)}>
      {sentence(notice, isCurrent ? rooms.value.get(room) : undefined)}
    </p>
  );
}

function sentence({ kind, by, users }: Notice, current: Room | undefined): ComponentChild[] {
  const who = by === undefined ? 'The operator' : names([by]);
  if (kind === 'joined' || kind === 'left') return [names(users), ` ${kind}`];
  if (kind === 'added' || kind === 'removed') return [who, ` ${kind} `, names(users)];
  if (kind === 'archived' || kind === 'unarchived') return [who, ` ${kind} the room`];
  if (!current) return [who, ` changed the ${kind}`];
  return current[kind]
    ? [who, ` changed the ${kind} to `, <q dir="auto">{current[kind]}</q>]
    : [who, ` removed the ${kind}`];
}

function names(ids: readonly string[]): ComponentChild[] {
  const named = ids.slice(0, ids.length > MOST_NAMED ? MOST_NAMED - 1 : undefined);
  const parts: ComponentChild[] = named.map((id) => <bdi>{nameOf(userById(id))}</bdi>);
  if (named.length < ids.length) parts.push(`${ids.length - named.length} others`);
  return parts.map((part, n) => [n > 0 && (n === parts.length - 1 ? ' and ' : ', '), part]);
}
