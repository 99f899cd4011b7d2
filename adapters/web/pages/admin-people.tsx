import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { get, request } from '../api/request.js';
import type { AccountWays, Role, User, Ways } from '../api/shapes.js';
import { Answer, useQuery } from '../controls/answer.js';
import { closeDialog, confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { matching } from '../controls/matching.js';
import { Section } from '../controls/page.js';
import { EraseDialog } from '../people/erase-dialog.js';
import { Avatar, Name, ROLES, searchableName } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { byName } from '../state/rooms.js';
import { toast } from '../state/toast.js';
import { me, nameOf } from '../state/users.js';

const MOST_SHOWN = 50;

export function AdminPeople(): JSX.Element {
  const ways = useQuery(() => get<Ways>('/auth'), ['account']).answer.value?.value;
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
          <Account key={user.id} user={user} takesPasswords={ways?.passwords === true} />
        ))}
      </ul>
      {found.length === 0 && <p class="quiet">Nobody matches.</p>}
      {more > 0 && <p class="quiet">and {more} more; type a name to find them</p>}
    </Section>
  );
}

function Account({ user, takesPasswords }: { user: User; takesPasswords: boolean }): JSX.Element {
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
        {user.kind === 'person' && !isMe && takesPasswords && (
          <button class="button" onClick={() => openDialog(<ResetPassword user={user} />)}>
            Reset password
          </button>
        )}
        {!isMe &&
          (user.banned ? (
            <ActionButton action={() => request('DELETE', `/users/${user.id}/ban`)}>Unban</ActionButton>
          ) : (
            <button class="button" onClick={() => ban(user)}>
              Ban
            </button>
          ))}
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

const POWERS: Record<Role, string> = {
  guest: 'A guest loses the rooms that are for members, unless added to them, and their invitations end.',
  member:
    'A member is in the rooms that are for members and can invite people, and has none of the powers of an admin.',
  admin: 'An admin can ban, erase and reset the password of anyone, you included, and change every role.',
};

/** A key or a wheel changes a selection in passing, so the box only asks, and goes on showing what is so. */
function RoleChoice({ user }: { user: User }): JSX.Element {
  function ask(select: HTMLSelectElement): void {
    const role = select.value as Role;
    select.value = user.role;
    if (role === user.role) return;
    confirmFirst({
      title: `Make ${user.id === me.value.id ? 'yourself' : nameOf(user)} ${role === 'admin' ? 'an' : 'a'} ${role}?`,
      consequence: POWERS[role],
      action: `Make ${role}`,
      run: () => request('PUT', `/users/${user.id}/role`, { role }),
    });
  }
  return (
    <select aria-label={`Role of ${user.name}`} value={user.role} onChange={({ currentTarget }) => ask(currentTarget)}>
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
    await request('PUT', `/users/${user.id}/password`, {
      password: field('password'),
      keep_link: field('keep-link') !== '',
    });
    closeDialog();
    toast('Password reset');
  }
  return (
    <Dialog title={`Reset the password of ${nameOf(user)}`}>
      <Answer ask={() => get<AccountWays>(`/users/${user.id}/account`)} changedBy={['account']}>
        {({ linked }) => (
          <Form action="Reset password" onSubmit={reset}>
            <Field
              label="New password"
              name="password"
              autocomplete="new-password"
              wantsFocus
              hint="They are signed out everywhere, and their app passwords end."
            />
            {linked && <LinkChoice />}
          </Form>
        )}
      </Answer>
    </Dialog>
  );
}

function LinkChoice(): JSX.Element {
  return (
    <>
      <p>
        They use single sign-on, and a reset unlinks it. Until they sign in with the new password and link it again in
        Settings, single sign-on offers them a second account.
      </p>
      <label class="choice">
        <input type="checkbox" name="keep-link" />
        <span>
          Keep their link<small>Not if the account was stolen: the thief may have made the link.</small>
        </span>
      </label>
    </>
  );
}

function ban(user: User): void {
  confirmFirst({
    title: `Ban ${nameOf(user)}?`,
    consequence: 'They are disconnected at once and cannot sign in. Their messages stay, and you can lift the ban.',
    action: 'Ban',
    run: () => request('PUT', `/users/${user.id}/ban`, {}),
  });
}
