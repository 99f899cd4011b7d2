import type { JSX } from 'preact';
import type { Room, Users } from '../api/shapes.js';
import { closeDialog, Dialog } from '../controls/dialog.js';
import { Form } from '../controls/form.js';
import { titleOf } from '../state/rooms.js';
import { me, nameOf } from '../state/users.js';

interface Props {
  room: Room;
  /** Those who would lose the room: the first few, with oneself first, and how many in all. */
  losing: Users;
  save: (keepsPeople: boolean) => Promise<unknown>;
}

/** Asks before a change of access that would put people out of a room. */
export function NarrowingDialog({ room, losing: { users, total }, save }: Props): JSX.Element {
  const names = users.map((user) => (user.id === me.value.id ? 'you' : nameOf(user)));
  return (
    <Dialog title={`Who stays in ${titleOf(room)}?`}>
      <Form action="Save" onCancel={closeDialog} onSubmit={(field) => save(field('keep') !== '').then(closeDialog)}>
        <p>
          With this access, {total === 1 ? 'one person' : `${total} people`} would lose the room and its history:{' '}
          {names.map((name, n) => (
            <>
              {n > 0 && ', '}
              <bdi>{name}</bdi>
            </>
          ))}
          {total > names.length && `, and ${total - names.length} more`}.
        </p>
        <fieldset>
          <legend>Those who are in it now</legend>
          <label class="choice">
            <input type="radio" name="keep" value="yes" defaultChecked />
            <span>
              Keep them <small>They stay, as if you had added each. Only newcomers are kept out.</small>
            </span>
          </label>
          <label class="choice">
            <input type="radio" name="keep" value="" />
            <span>
              Remove them <small>They lose it at once, until someone adds them.</small>
            </span>
          </label>
        </fieldset>
      </Form>
    </Dialog>
  );
}
