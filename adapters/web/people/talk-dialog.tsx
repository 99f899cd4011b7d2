import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_DIRECT_PEOPLE } from '../../../core/syntax/index.js';
import type { User } from '../api/shapes.js';
import { Dialog, openDialog } from '../controls/dialog.js';
import { Form } from '../controls/form.js';
import { IconButton } from '../controls/icon.js';
import { talkTo } from '../state/room-actions.js';
import { nameOf } from '../state/users.js';
import { PersonPicker } from './person-picker.js';
import { Name } from './person.js';

const MOST_OTHERS = MAX_DIRECT_PEOPLE - 1;

export function TalkDialog(): JSX.Element {
  return (
    <Dialog title="Message someone">
      <PersonPicker choose={talkTo} />
      <div class="dialog-foot">
        <button class="link-button" onClick={() => openDialog(<GroupDialog initial={[]} />)}>
          Start a group instead
        </button>
      </div>
    </Dialog>
  );
}

export function GroupDialog({ initial }: { initial: User[] }): JSX.Element {
  const [chosen, setChosen] = useState(initial);
  return (
    <Dialog title="Start a group">
      <p>
        A conversation of its own, with up to {MOST_OTHERS} others.
        {initial.length > 0 && ' What was said here stays here.'}
      </p>
      <ul class="chips" aria-label="Chosen">
        {chosen.map((user) => (
          <li key={user.id}>
            <Name user={user} />
            <IconButton
              icon="close"
              label={`Leave out ${nameOf(user)}`}
              onClick={() => setChosen(chosen.filter((other) => other !== user))}
            />
          </li>
        ))}
      </ul>
      {chosen.length < MOST_OTHERS && (
        <PersonPicker
          choose={(user) => setChosen([...chosen, user])}
          except={({ id }) => chosen.some((user) => user.id === id)}
        />
      )}
      {chosen.length > 0 && <Form action="Start conversation" onSubmit={() => talkTo(...chosen)} />}
    </Dialog>
  );
}
