import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api/request.js';
import type { User } from '../api/shapes.js';
import { closeDialog, confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { Field, Form } from '../controls/form.js';
import { matching } from '../controls/matching.js';
import { Section } from '../controls/page.js';
import { EraseDialog } from '../people/erase-dialog.js';
import { Avatar, Name, ROLES, searchableName } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { byName } from '../state/rooms.js';
import { attempt, toast } from '../state/toast.js';
import { me, userById } from '../state/users.js';

const MOST_SHOWN = 50;

export function AdminPeople(): JSX.Element {
  const [query, setQuery] = useState('');
  const { people, total } = useUsers(query);
  const matches = matching(people.sort(byName), query, searchableName);
  const found = matches.filter(({ kind, erased }) => kind !== 'bot' && !erased);
  const more = (total ?? matches.length) - (matches.length - found.length) - MOST_SHOWN;
  return (
    <Section title="People">
      <input
        type="search"
        aria-label="Find a person"
        placeholder="Find a person"
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
      />
      <ul class="rows">
        {found.slice(0, MOST_SHOWN).map((user) => (
          <Account key={user.id} user={user} />
        ))}
      </ul>
      {found.length === 0 && <p class="quiet">Nobody matches.</p>}
      {more > 0 && <p class="quiet">and {more} more; type a name to find them</p>}
    </Section>
  );
}

function Account({ user }: { user: User }): JSX.Element {
  const isMe = user.id === me.value.id;
  return (
    <li aria-label={user.name}>
      <Avatar user={user} />
      <span class="grows">
        <Name user={user} />
        {isMe && <span class="tag">you</span>}
        {user.kind === 'anonymous' && <span class="tag">anonymous</span>}
        {user.banned && <span class="tag alarming">banned</span>}
      </span>
      <div class="buttons">
        {user.kind === 'person' && !isMe && (
          <button class="button" onClick={() => openDialog(<ResetPassword user={user} />)}>
            Reset password
          </button>
        )}
        {!isMe && (
          <button class="button" onClick={() => (user.banned ? unban(user) : ban(user))}>
            {user.banned ? 'Unban' : 'Ban'}
          </button>
        )}
        {!isMe && (
          <button class="button" onClick={() => openDialog(<EraseDialog user={user} />)}>
            Erase
          </button>
        )}
        {user.kind === 'person' && <RoleChoice user={user} />}
      </div>
    </li>
  );
}

function RoleChoice({ user }: { user: User }): JSX.Element {
  async function change(select: HTMLSelectElement): Promise<void> {
    try {
      await request('PUT', `/users/${user.id}/role`, { role: select.value });
    } catch (error) {
      select.value = userById(user.id).role;
      throw error;
    }
  }
  return (
    <select
      aria-label={`Role of ${user.name}`}
      value={user.role}
      onChange={({ currentTarget }) => attempt(change(currentTarget))}
    >
      {Object.entries(ROLES).map(([role, name]) => (
        <option key={role} value={role}>
          {name}
        </option>
      ))}
    </select>
  );
}

function ResetPassword({ user }: { user: User }): JSX.Element {
  async function reset(field: (name: string) => string): Promise<void> {
    await request('PUT', `/users/${user.id}/password`, { password: field('password') });
    closeDialog();
    toast('Password reset');
  }
  return (
    <Dialog title={`Reset the password of ${user.name}`}>
      <Form action="Reset password" onSubmit={reset}>
        <Field
          label="New password"
          name="password"
          autocomplete="new-password"
          hint="They are signed out everywhere, and their app passwords end."
        />
      </Form>
    </Dialog>
  );
}

function ban(user: User): void {
  confirmFirst({
    title: `Ban ${user.name}?`,
    consequence: 'They are disconnected at once and cannot sign in. Their messages stay, and you can lift the ban.',
    action: 'Ban',
    run: () => request('PUT', `/users/${user.id}/ban`, {}),
  });
}

function unban(user: User): void {
  attempt(request('DELETE', `/users/${user.id}/ban`));
}
