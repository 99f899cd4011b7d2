import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import type { Room, Status, User } from '../api/shapes.js';
import { closeDialog, Dialog, openDialog } from '../controls/dialog.js';
import { IconButton } from '../controls/icon.js';
import { matching } from '../controls/matching.js';
import { Panel } from '../controls/panel.js';
import { Failed, Loading } from '../controls/placeholders.js';
import { byName, othersIn, peopleOf } from '../state/rooms.js';
import type { Roster } from '../state/roster.js';
import { userById } from '../state/users.js';
import { showPerson } from './person-dialog.js';
import { PersonPicker } from './person-picker.js';
import { Avatar, describeProtocols, Name, searchableName, STATUSES } from './person.js';
import { GroupDialog } from './talk-dialog.js';
import { useFoundIn } from './use-found.js';

const FILTER_FROM = 20;

interface Props {
  room: Room;
  roster: Roster;
}

export function PeoplePanel({ room, roster, onClose }: Props & { onClose: () => void }): JSX.Element {
  const [query, setQuery] = useState('');
  const statuses = roster.people.value;
  const searched = useFoundIn(roster, query);
  const counts: Partial<Record<string, number>> = searched?.counts ?? roster.counts.value ?? {};
  const listed = searched?.people.map((person) => [person.user, person] as const) ?? [...(statuses ?? [])];
  const everyone = listed.map(([id, status]) => ({ user: userById(id), status }));
  const found = matching(everyone, query, ({ user }) => searchableName(user)).sort((a, b) => byName(a.user, b.user));
  const add = (
    <IconButton
      icon="invite"
      label="Add people"
      onClick={() =>
        openDialog(
          peopleOf(room) ? <GroupDialog initial={othersIn(room)} /> : <AddPeople room={room} roster={roster} />,
        )
      }
    />
  );

  return (
    <Panel title="People" actions={add} onClose={onClose}>
      <div class="people">
        {(statuses?.size ?? 0) >= FILTER_FROM && (
          <input
            type="search"
            aria-label="Filter people"
            placeholder="Filter"
            onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          />
        )}
        {!statuses &&
          (roster.failure.value ? (
            <Failed message={roster.failure.value} retry={() => void roster.refresh()} />
          ) : (
            <Loading />
          ))}
        {Object.entries(STATUSES).map(([group, title]) => (
          <Group
            key={group}
            roster={roster}
            title={title}
            count={counts[group]}
            people={found.filter(({ status }) => status.status === group)}
          />
        ))}
      </div>
    </Panel>
  );
}

interface GroupProps {
  roster: Roster;
  title: string;
  people: { user: User; status: Status }[];
  count?: number;
}

function Group({ roster, title, people, count = people.length }: GroupProps): JSX.Element | null {
  if (people.length === 0) return null;
  return (
    <>
      <h3>
        {title} · {count}
      </h3>
      <ul aria-label={title}>
        {people.map(({ user, status }) => (
          <li key={user.id}>
            <button class="person" onClick={() => showPerson(user.id, roster, roster.counts.value && status)}>
              <Avatar user={user} status={status} />
              <span class="person-text">
                <Name user={user} />
                {status.status !== 'offline' && <small class="clipped">{describeProtocols(status)}</small>}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {count > people.length && <p class="quiet">and {count - people.length} more</p>}
    </>
  );
}

function AddPeople({ room, roster }: Props): JSX.Element {
  const add = (user: User): Promise<void> =>
    request('POST', `/channels/${room.id}/people`, { user: user.id })
      .then(closeDialog)
      .then(() => roster.refresh());
  return (
    <Dialog title="Add people">
      <p>Whoever you add can read all that has been said in this room.</p>
      <PersonPicker choose={add} except={({ id }) => roster.people.value?.has(id) === true} />
    </Dialog>
  );
}
