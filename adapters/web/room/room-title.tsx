import type { JSX } from 'preact';
import type { Room } from '../api/shapes.js';
import { Name } from '../people/person.js';
import { distinctionOf, partnerIn, titleOf } from '../state/rooms.js';

/** Where space is short. What tells it from another room is the last to be cut off. */
export function RoomTitle({ room }: { room: Room }): JSX.Element {
  const [partner, distinction] = [partnerIn(room), distinctionOf(room)];
  return (
    <span class="room-title" title={titleOf(room)}>
      {partner && !room.title ? (
        <Name user={partner} />
      ) : (
        <bdi class="clipped">{distinction ? room.title : titleOf(room)}</bdi>
      )}
      {distinction && <bdi class="handle clipped">{distinction}</bdi>}
    </span>
  );
}
