import type { JSX } from 'preact';
import { reasonOf } from '../api/failure.js';
import { request } from '../api/request.js';
import { upload } from '../api/upload.js';
import { FileChooser } from '../controls/file-chooser.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { Page, Section } from '../controls/page.js';
import { pictureFrom } from '../images/drawing.js';
import { Avatar, Name } from '../people/person.js';
import { type Theme, theme } from '../state/browser-settings.js';
import { signOut } from '../state/session.js';
import { attempt } from '../state/toast.js';
import { me, userById } from '../state/users.js';
import { blocked, setBlocked } from '../state/wishes.js';
import { Erasing, WaysIn } from './settings-account.js';
import { AppPasswords, Devices } from './settings-devices.js';
import { NotificationSettings } from './settings-notifications.js';
import { showShortcuts } from './shortcut-list.js';

const THEMES: Record<Theme, string> = { system: 'As the system', light: 'Light', dark: 'Dark' };

export function SettingsPage(): JSX.Element {
  return (
    <Page title="Settings">
      <Profile />
      <NotificationSettings />
      <Section title="This browser">
        <ThemeChoice />
        <div class="buttons">
          <button class="button" onClick={showShortcuts}>
            Keyboard shortcuts
          </button>
          <ActionButton action={leave}>Sign out</ActionButton>
        </div>
      </Section>
      {blocked.value.length > 0 && <Blocked />}
      <WaysIn />
      <AppPasswords />
      <Devices />
      <Erasing />
    </Page>
  );
}

function leave(): Promise<void> {
  return signOut().catch((error: unknown) => {
    throw new Error(`You are still signed in. ${reasonOf(error)}`);
  });
}

function Profile(): JSX.Element {
  const { name, handle, display_name } = me.value;
  async function save(field: (name: string) => string): Promise<string> {
    await request('PATCH', '/profile', { display_name: field('display').trim() || name });
    return 'Saved';
  }
  return (
    <Section title="Profile">
      <Picture />
      <Form action="Save" onSubmit={save}>
        <Field
          label="Display name"
          name="display"
          autocomplete="nickname"
          initial={display_name ?? name}
          hint={`Others mention you as @${handle}, whatever you choose here.`}
          isOptional
        />
      </Form>
    </Section>
  );
}

function Picture(): JSX.Element {
  const choose = ([file]: File[]): void => {
    if (file) attempt(pictureFrom(file).then((picture) => upload('PUT', '/profile/picture', picture)));
  };
  return (
    <div class="buttons picture">
      <Avatar user={me.value} />
      <FileChooser accept="image/*" onChoose={choose}>
        {(open) => (
          <button class="button" onClick={open}>
            Choose a picture
          </button>
        )}
      </FileChooser>
      {me.value.picture && (
        <ActionButton action={() => request('DELETE', '/profile/picture')}>Remove picture</ActionButton>
      )}
    </div>
  );
}

function ThemeChoice(): JSX.Element {
  return (
    <fieldset class="side-by-side">
      <legend>Theme</legend>
      {(Object.keys(THEMES) as Theme[]).map((each) => (
        <label key={each} class="choice">
          <input type="radio" name="theme" checked={theme.value === each} onChange={() => (theme.value = each)} />
          {THEMES[each]}
        </label>
      ))}
    </fieldset>
  );
}

function Blocked(): JSX.Element {
  return (
    <Section title="Blocked">
      <ul class="rows">
        {blocked.value.map(userById).map((user) => (
          <li key={user.id} aria-label={user.name}>
            <Avatar user={user} />
            <span class="grows">
              <Name user={user} />
            </span>
            <ActionButton action={() => setBlocked(user.id, false)}>Unblock</ActionButton>
          </li>
        ))}
      </ul>
    </Section>
  );
}
