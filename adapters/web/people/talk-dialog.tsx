import type { JSX } from 'preact';
import { Dialog } from '../controls/dialog.js';
import { talkTo } from '../state/room-actions.js';
import { PersonPicker } from './person-picker.js';

export function TalkDialog(): JSX.Element {
  return (
    <Dialog title="Message someone">
      <PersonPicker choose={talkTo} />
    </Dialog>
  );
}
