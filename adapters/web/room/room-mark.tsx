import type { JSX } from 'preact';
import type { Room } from '../api/shapes.js';
import { Icon } from '../controls/icon.js';
import { Avatar } from '../people/person.js';
import { partnerIn } from '../state/rooms.js';

const ICONS = { open: 'open', members: 'room', private: 'lock' } as const;

/** Shows who can read a room. */
export function RoomMark({ room }: { room: Room }): JSX.Element {
  const partner = partnerIn(room);
  if (partner) return <Avatar user={partner} />;
  return <Icon name={room.archived ? 'archive' : room.group ? 'people' : ICONS[room.access]} />;
}
