import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';
import { get } from '../api/request.js';
import type { Room } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Dialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { createRoom, joinRoom } from '../state/room-actions.js';
import { me } from '../state/users.js';
import { AccessChoice } from './access-choice.js';
import { RoomMark } from './room-mark.js';

export function AddRoomDialog(): JSX.Element {
  const [isJoining, setJoining] = useState(false);
  return (
    <Dialog title={isJoining ? 'Join a room' : 'Create a room'}>
      {isJoining ? <Join /> : <Create />}
      <div class="dialog-foot">
        <button class="link-button" onClick={() => setJoining(!isJoining)}>
          {isJoining ? 'Create a room instead' : 'Join a room instead'}
        </button>
      </div>
    </Dialog>
  );
}

/** The mark that the page puts before a room's name is no part of it. */
function withoutHash(typed: string): string {
  return typed.replace(/^\s*[#＃]+(?=\s*\S)/, '').trim();
}

/** A room that was made elsewhere may have the mark in its name. */
function joinByName(typed: string, password?: string): Promise<void> {
  return joinRoom(typed, password).catch((error: unknown) => {
    if (Failure.from(error).status !== 404 || withoutHash(typed) === typed) throw error;
    return joinRoom(withoutHash(typed), password);
  });
}

function Create(): JSX.Element {
  return (
    <Form action="Create room" onSubmit={(field) => createRoom(withoutHash(field('name')), field('access'))}>
      <Field label="Room name" name="name" wantsFocus />
      <AccessChoice initial={me.value.role === 'guest' ? 'private' : 'members'} />
    </Form>
  );
}

function Join(): JSX.Element {
  return (
    <>
      <Form action="Join room" onSubmit={(field) => joinByName(field('name').trim(), field('password') || undefined)}>
        <Field label="Room name" name="name" wantsFocus />
        <Field label="Room password" name="password" hint="If it has one." isOptional />
      </Form>
      <Answer ask={() => get<{ left: Room[] }>('/channels')}>
        {({ left }) => left.length > 0 && <Left rooms={left} />}
      </Answer>
    </>
  );
}

function Left({ rooms }: { rooms: Room[] }): JSX.Element {
  return (
    <section>
      <h3>Rooms that you left</h3>
      <ul class="rows">
        {rooms.map((room) => (
          <li key={room.id}>
            <RoomMark room={room} />
            <bdi class="clipped grows">{room.name}</bdi>
            <Form action="Rejoin" onSubmit={() => joinRoom(room.id)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
