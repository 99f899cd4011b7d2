import type { JSX } from 'preact';
import type { Preferences, Room } from '../api/shapes.js';
import { IconButton } from '../controls/icon.js';
import { attempt } from '../state/toast.js';
import { prefer, preferencesOf } from '../state/wishes.js';

const NOTIFY: Record<Preferences['notify'], string> = {
  all: 'Every message',
  mentions: 'Mentions and replies',
  none: 'Mute: no notifications. Mentions and replies are still counted',
};

/** Each takes effect at once, on all this person's devices. */
export function RoomPreferences({ room }: { room: Room }): JSX.Element {
  const { notify, starred } = preferencesOf(room.id);
  return (
    <>
      <fieldset class="side-by-side">
        <legend>Notify me of</legend>
        {(Object.keys(NOTIFY) as Preferences['notify'][]).map((each) => (
          <label key={each} class="choice">
            <input
              type="radio"
              name="notify"
              checked={notify === each}
              onChange={() => attempt(prefer(room, { notify: each }))}
            />
            {NOTIFY[each]}
          </label>
        ))}
      </fieldset>
      <label class="choice">
        <input type="checkbox" checked={starred} onChange={() => toggleStar(room)} />
        Keep it among my starred rooms
      </label>
    </>
  );
}

export function StarButton({ room }: { room: Room }): JSX.Element {
  return (
    <IconButton icon="star" label="Star" isPressed={preferencesOf(room.id).starred} onClick={() => toggleStar(room)} />
  );
}

function toggleStar(room: Room): void {
  attempt(prefer(room, { starred: !preferencesOf(room.id).starred }));
}
