import type { JSX } from 'preact';
import { request, withQuery } from '../api/request.js';
import type { User } from '../api/shapes.js';
import { closeDialog, Dialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { forgetEverything } from '../state/session.js';
import { me, nameOf } from '../state/users.js';

export function EraseDialog({ user }: { user: User }): JSX.Element {
  const isMe = user.id === me.value.id;
  async function erase(field: (name: string) => string): Promise<void> {
    if (field('name').trim().normalize() !== user.name) throw new Error('That is not the name');
    const erased = request('DELETE', withQuery(`/users/${user.id}`, { messages: field('messages') !== '' }));
    await (isMe ? forgetEverything(erased) : erased);
    closeDialog();
  }
  const their = isMe ? 'your' : 'their';
  return (
    <Dialog title={isMe ? 'Erase your account?' : `Erase ${nameOf(user)}?`}>
      <Form action="Erase for good" isDangerous onCancel={closeDialog} onSubmit={erase}>
        <p>
          This erases {their} name, picture and sign-ins, and frees the name. It cannot be undone. What others wrote
          stays, with any mentions and quotations in it.
        </p>
        <label class="choice">
          <input type="checkbox" name="messages" />
          <span>
            Delete {their} messages and files too
            <small>Otherwise they stay, under a name such as deleted-k3x9ab.</small>
          </span>
        </label>
        <Field label="Type the name to confirm" name="name" hint={user.name} />
      </Form>
    </Dialog>
  );
}
