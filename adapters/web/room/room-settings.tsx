import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { Room, Users } from '../api/shapes.js';
import { closeDialog, openDialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { peopleOf } from '../state/rooms.js';
import { ACCESS, AccessChoice, JoiningChoice } from './access-choice.js';
import { NarrowingDialog } from './narrowing-dialog.js';

export function Facts({ room }: { room: Room }): JSX.Element {
  return (
    <>
      {room.topic && <p dir="auto">{room.topic}</p>}
      <p>{ACCESS[room.access].meaning} Its host or an admin can change its settings.</p>
    </>
  );
}

export function Settings({ room }: { room: Room }): JSX.Element {
  async function save(field: (name: string) => string): Promise<void> {
    const access = field('access') || room.access;
    const [title, optional] = [field('title').trim(), field('optional') !== ''];
    const changes = {
      title: room.pair || title === (room.title ?? '') ? undefined : title,
      optional: access === 'private' || optional === (room.optional ?? false) ? undefined : optional,
      // The field drops line breaks, which must not count as a change.
      topic: field('topic') === room.topic.replace(/[\r\n]/g, '') ? undefined : field('topic').trim(),
      access: access === room.access ? undefined : access,
      password: field('no-password') ? null : field('password') || undefined,
    };
    const apply = (keepsPeople?: boolean): Promise<unknown> =>
      request('PATCH', `/channels/${room.id}`, { ...changes, keep_people: keepsPeople });
    const losing = changes.access
      ? await request<Users>('GET', `/channels/${room.id}/losing?access=${access}`)
      : undefined;
    if (losing?.total) openDialog(<NarrowingDialog room={room} losing={losing} save={apply} />);
    else await apply().then(closeDialog);
  }

  return (
    <Form action="Save" onSubmit={save}>
      {!room.pair && (
        <Field label="Title" name="title" initial={room.title} hint="Shown in place of its name." isOptional />
      )}
      <Field label="Topic" name="topic" initial={room.topic} isOptional />
      {!peopleOf(room) && (
        <>
          <AccessChoice initial={room.access} />
          <JoiningChoice isOptional={room.optional === true} />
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
