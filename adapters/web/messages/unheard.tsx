import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { signal } from '@preact/signals';
import { findMentions, nameKey, roomCallOf } from '../../../core/syntax/index.js';
import { request } from '../api/request.js';
import type { Message, Room, User } from '../api/shapes.js';
import { useQuery } from '../controls/answer.js';
import { openDialog } from '../controls/dialog.js';
import { ActionButton } from '../controls/form.js';
import { IconButton } from '../controls/icon.js';
import { GroupDialog } from '../people/talk-dialog.js';
import { listen } from '../state/live.js';
import { othersIn, peopleOf, rooms } from '../state/rooms.js';
import { Roster } from '../state/roster.js';
import { toast } from '../state/toast.js';
import { getWithUsers, knowsEveryone, me, nameOf, users } from '../state/users.js';

// Tells a writer whom their words did not reach.

const MOST_KEPT = 20;
const MOST_ASKED = 40;

/** This person's latest messages since the page opened, until they dismiss the hint. An old one needs none. */
const recent = signal<readonly string[]>([]);

listen((event) => {
  if (event.type !== 'message' || event.event === 'deleted') return;
  // An edit does not say whose it is. `Unheard` looks at that.
  const mayBeMine = event.event === 'edited' || event.sender === me.value.id;
  if (mayBeMine && /[@＠]/.test(event.body)) recent.value = [...recent.value, event.id].slice(-MOST_KEPT);
});

/** Under one's own message: those whom it names, and who are not in its room, and a call on the room that did not count. */
export function Unheard({ message, roster }: { message: Message; roster: Roster }): JSX.Element | null {
  const isRecent = message.sender === me.value.id && recent.value.includes(message.id);
  return isRecent && message.mentions ? <Absentees key={message.body} message={message} roster={roster} /> : null;
}

function Absentees({ message, roster }: { message: Message; roster: Roster }): JSX.Element | null {
  useQuery(() => meetThoseNamed(message.body));
  const [added, setAdded] = useState<string[]>([]);
  const room = rooms.value.get(message.channel);
  const byHandle = new Map([...users.value.values()].map((user) => [nameKey(user.handle), user]));
  const isAbsent = ({ id, banned }: User): boolean =>
    banned ||
    !(
      message.mentions?.includes(id) === true ||
      added.includes(id) ||
      roster.people.value?.has(id) === true ||
      id === me.value.id
    );
  const named = findMentions(message.body, (handle) => byHandle.get(nameKey(handle)) ?? (roomCallOf(handle) && handle));
  const absent = named.filter((each) => typeof each !== 'string').filter(isAbsent);
  const idleCall = message.calls_all ? undefined : named.find((each) => typeof each === 'string');
  if (!room || (absent.length === 0 && idleCall === undefined)) return null;

  const mayAdd = !room.archived && !(me.value.role === 'guest' && room.access === 'members');

  async function add(user: User): Promise<void> {
    await request('POST', `/channels/${message.channel}/people`, { user: user.id });
    setAdded((before) => [...before, user.id]);
    toast(`${nameOf(user)} was added`);
  }

  const offer = (user: User): JSX.Element =>
    peopleOf(room) ? (
      <button
        class="button"
        onClick={() => openDialog(<GroupDialog initial={[...othersIn(room).filter(({ banned }) => !banned), user]} />)}
      >
        Start a group with them
      </button>
    ) : (
      <ActionButton action={() => add(user)}>Add them</ActionButton>
    );
  return (
    <div class="unheard" role="status">
      <div>
        {idleCall !== undefined && (
          <p>
            Nobody was told by @{idleCall}:{' '}
            {message.edited_at ? 'an edit cannot call on the room' : 'a guest cannot call on everyone in an open room'}.
          </p>
        )}
        {absent.map((user) => (
          <p key={user.id}>
            <span>
              <bdi>{nameOf(user)}</bdi> {whyAbsent(user)}, and was not told.
            </span>
            {mayAdd && !user.banned && offer(user)}
          </p>
        ))}
        {mayAdd && !peopleOf(room) && absent.some(({ banned }) => !banned) && (
          <small>Whoever you add can read all that has been said here.</small>
        )}
      </div>
      <IconButton
        icon="close"
        label="Dismiss"
        onClick={() => (recent.value = recent.value.filter((id) => id !== message.id))}
      />
    </div>
  );
}

function whyAbsent({ erased, banned }: User): string {
  return erased ? 'is an erased account' : banned ? 'is banned' : 'is not in this room';
}

/** On a large server this tab knows only some people, so it asks for whatever in the text could be a handle. */
async function meetThoseNamed(text: string): Promise<void> {
  if (knowsEveryone.value) return;
  const handles = new Set<string>();
  findMentions(text, (handle) => {
    if (!handle.includes(',')) handles.add(handle);
    return undefined;
  });
  if (handles.size > 0) await getWithUsers('/users', { ids: [...handles].slice(0, MOST_ASKED).join() });
}

/** Above the box of a direct room in which nobody is left to read. */
export function NobodyLeft({ room }: { room: Room }): JSX.Element | null {
  const others = othersIn(room);
  const [first] = others;
  if (!first || !others.every(({ banned }) => banned)) return null;
  const reason = room.pair
    ? `This account ${first.erased ? 'has been erased' : 'is banned'}`
    : 'All the others here are erased or banned';
  return (
    <p class="banner" role="status">
      {reason}, so nobody will read what you write here.
    </p>
  );
}
