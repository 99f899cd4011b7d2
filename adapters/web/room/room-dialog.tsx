import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { Room } from '../api/shapes.js';
import { closeDialog, confirmFirst, Dialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { forgetRoom, manages, rooms, titleOf } from '../state/rooms.js';
import { navigate, pagePath } from '../state/route.js';
import { ACCESS, AccessChoice } from './access-choice.js';

export function RoomDialog({ id }: { id: string }): JSX.Element {
  const room = rooms.value.get(id);
  if (!room) return <Dialog title="Room settings">You are no longer in this room.</Dialog>;
  return (
    <Dialog title={titleOf(room)}>
      {manages(room) ? <Settings room={room} /> : <Facts room={room} />}
      <p class="quiet">
        In tomsg and for bots, this room is <code>{room.handle}</code>
      </p>
      <div class="dialog-foot buttons">
        <button class="button" onClick={() => leave(room)}>
          Leave room
        </button>
        {manages(room) && (
          <button class="button" onClick={() => remove(room)}>
            Delete room
          </button>
        )}
      </div>
    </Dialog>
  );
}

function Facts({ room }: { room: Room }): JSX.Element {
  return (
    <>
      {room.topic && <p dir="auto">{room.topic}</p>}
      <p>{ACCESS[room.access].meaning} Its host or an admin can change its settings.</p>
    </>
  );
}

function Settings({ room }: { room: Room }): JSX.Element {
  async function save(field: (name: string) => string): Promise<void> {
    const access = field('access') || room.access;
    await request('PATCH', `/channels/${room.id}`, {
      topic: field('topic').trim(),
      access: access === room.access ? undefined : access,
      password: field('no-password') ? null : field('password') || undefined,
    });
    closeDialog();
  }

  return (
    <Form action="Save" onSubmit={save}>
      <Field label="Topic" name="topic" initial={room.topic} isOptional />
      {!room.pair && (
        <>
          <AccessChoice initial={room.access} />
          <Field
            label={room.has_password ? 'New room password' : 'Room password'}
            name="password"
            hint={room.has_password ? 'Leave it empty to keep the present one.' : 'Lets in anyone who knows it.'}
            isOptional
          />
        </>
      )}
      {room.has_password && (
        <label class="choice">
          <input type="checkbox" name="no-password" /> Take the password away
        </label>
      )}
    </Form>
  );
}

function leave(room: Room): void {
  confirmFirst({
    title: `Leave ${titleOf(room)}?`,
    consequence: wayBackTo(room),
    action: 'Leave',
    run: () => request('POST', `/channels/${room.id}/leave`, {}).then(() => goOut(room)),
  });
}

function wayBackTo({ pair, access }: Room): string {
  if (pair) return 'It comes back with the next message, or when you open it again.';
  return access === 'private'
    ? 'It is private: to come back, you will need someone in it to add you.'
    : 'You can come back with “Create or join a room”.';
}

function remove(room: Room): void {
  confirmFirst({
    title: `Delete ${titleOf(room)}?`,
    consequence: 'It goes for everyone, and its name is free again. Only a room without messages can be deleted.',
    action: 'Delete',
    run: () => request('DELETE', `/channels/${room.id}`).then(() => goOut(room)),
  });
}

function goOut(room: Room): void {
  forgetRoom(room);
  navigate(pagePath(), { replace: true });
}
