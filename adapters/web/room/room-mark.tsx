import type { JSX } from 'preact';
import type { Room } from '../api/shapes.js';
import { Icon } from '../controls/icon.js';
import { Avatar } from '../people/person.js';
import { partnerIn } from '../state/rooms.js';

const ICONS = { open: 'open', members: 'room', private: 'lock' } as const;

/** Shows who can read a room. */
export function RoomMark({ room }: { room: Room }): JSX.Element {
  const partner = partnerIn(room);
  return partner ? <Avatar user={partner} /> : <Icon name={ICONS[room.access]} />;
}
