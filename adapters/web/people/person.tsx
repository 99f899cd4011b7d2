import type { JSX } from 'preact';
import type { Status, User } from '../api/shapes.js';
import { exactFirst, matching } from '../controls/matching.js';
import type { Option } from '../controls/options.js';
import { RetriedImage } from '../controls/retried-image.js';
import { byName } from '../state/rooms.js';
import { filePath } from '../state/route.js';
import { displayNameOf, me } from '../state/users.js';

export const ROLES = { guest: 'Guest', member: 'Member', admin: 'Admin' };
export const STATUSES = { active: 'Active', idle: 'Idle', offline: 'Offline' };
const PROTOCOLS: Record<string, string> = { sse: 'web', websocket: 'WebSocket', irc: 'IRC' };
const GOLDEN_ANGLE = 137;

export function Avatar({ user, status }: { user: User; status?: Status }): JSX.Element {
  const shown = displayNameOf(user);
  const hue = Array.from(user.name).reduce((sum, letter) => (sum * 7 + (letter.codePointAt(0) ?? 0)) % 360, 0);
  return (
    <span
      class="avatar"
      aria-hidden="true"
      data-initial={(/[\p{L}\p{N}]/u.exec(shown) ?? Array.from(shown))[0]}
      data-kind={user.kind}
      data-status={status?.status}
      style={{ '--hue': (hue * GOLDEN_ANGLE) % 360 }}
    >
      {user.picture && <RetriedImage key={user.picture} src={filePath(user.picture)} alt="" />}
    </span>
  );
}

/** Anyone can choose any display name, so the handle always goes with one. */
export function Name({ user, alias }: { user: User; alias?: string }): JSX.Element {
  const shown = displayNameOf(user, alias);
  return (
    <span class="name">
      <bdi class="clipped">{shown}</bdi>
      {shown !== user.name && <bdi class="handle clipped">@{user.handle}</bdi>}
      {user.kind === 'bot' && <span class="tag">bot</span>}
    </span>
  );
}

export function protocolName(via: string): string {
  return PROTOCOLS[via] ?? via;
}

export function describeProtocols({ via }: Status): string {
  return `via ${via.map(protocolName).join(', ')}`;
}

export function describeStatus(status: Status): string {
  return status.status === 'offline' ? STATUSES.offline : `${STATUSES[status.status]}, ${describeProtocols(status)}`;
}

export function searchableName({ name, display_name = '' }: User): string {
  return `${name} ${display_name}`;
}

/** Leaves out oneself and the banned. Those of a lower rank come first. */
export function personOptions(
  people: Iterable<User>,
  query: string,
  choose: (user: User) => void,
  rankOf: (user: User) => number = () => 0,
): Option[] {
  const others = [...people].filter(({ id, banned }) => id !== me.value.id && !banned);
  others.sort((a, b) => rankOf(a) - rankOf(b) || byName(a, b));
  return exactFirst(matching(others, query, searchableName), query).map((user) => ({
    key: user.id,
    name: user.name,
    choose: () => choose(user),
    label: (
      <>
        <Avatar user={user} />
        <Name user={user} />
      </>
    ),
  }));
}
