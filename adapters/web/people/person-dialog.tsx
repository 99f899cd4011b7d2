import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { Room, Status, User } from '../api/shapes.js';
import { confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { Form } from '../controls/form.js';
import { talkTo } from '../state/room-actions.js';
import { moderates, peopleOf, rooms } from '../state/rooms.js';
import { Roster } from '../state/roster.js';
import { openRoomId } from '../state/route.js';
import { attempt } from '../state/toast.js';
import { me, nameOf, userById } from '../state/users.js';
import { blocked, setBlocked } from '../state/wishes.js';
import { Avatar, describeStatus, ROLES } from './person.js';

/** `found` is the status of someone who is beyond the part of a long roster that is followed. */
export function showPerson(id: string, roster: Roster, found?: Status): void {
  openDialog(<PersonDialog id={id} roster={roster} found={found} />);
}

function PersonDialog({ id, roster, found }: { id: string; roster: Roster; found?: Status }): JSX.Element {
  const status = roster.people.value?.get(id) ?? found;
  const user = userById(id);
  const room = rooms.value.get(openRoomId() ?? '');
  const isOther = id !== me.value.id;
  const isBlocked = blocked.value.includes(id);
  const standing = [
    user.kind === 'bot' ? 'Bot' : ROLES[user.role],
    room?.host === id && !peopleOf(room) && 'host of this room',
    user.erased ? 'account erased' : user.banned && 'banned',
    isBlocked && 'blocked by you',
  ];
  return (
    <Dialog title={user.display_name ?? user.name}>
      <div class="person-card">
        <Avatar user={user} status={status} />
        <div>
          <bdi class="strong">@{user.handle}</bdi>
          <p class="quiet">{standing.filter(Boolean).join(', ')}</p>
          {status && <p class="quiet">{describeStatus(status)}</p>}
        </div>
      </div>
      {isOther && !user.erased && (
        <div class="buttons">
          {!user.banned && <Form action="Send a direct message" onSubmit={() => talkTo(user)} />}
          <button class="button" onClick={() => (isBlocked ? attempt(setBlocked(id, false)) : block(user))}>
            {isBlocked ? 'Unblock' : 'Block'}
          </button>
          {room && moderates(room) && (user.role !== 'admin' || room.access === 'private') && (
            <button class="button" onClick={() => remove(user, room)}>
              Remove from room
            </button>
          )}
        </div>
      )}
    </Dialog>
  );
}

function block(user: User): void {
  confirmFirst({
    title: `Block ${nameOf(user)}?`,
    consequence:
      'They can no longer write to you directly, add you to a room or notify you. You still see what they say in rooms.',
    action: 'Block',
    run: () => setBlocked(user.id, true),
  });
}

function remove(user: User, room: Room): void {
  confirmFirst({
    title: `Remove ${nameOf(user)}?`,
    consequence: 'They stay out of this room until its host or an admin adds them again.',
    action: 'Remove',
    run: () => request('DELETE', `/channels/${room.id}/people/${user.id}`),
  });
}
