import type { JSX } from 'preact';
import { Dialog } from '../controls/dialog.js';
import { users } from '../state/directory.js';
import { talkTo } from '../state/room-actions.js';
import { PersonPicker } from './person-picker.js';

export function TalkDialog(): JSX.Element {
  return (
    <Dialog title="Message someone">
      <PersonPicker people={[...users.value.values()]} choose={talkTo} />
    </Dialog>
  );
}
