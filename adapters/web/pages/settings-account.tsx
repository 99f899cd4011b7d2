import type { JSX } from 'preact';
import { get, request } from '../api/request.js';
import type { AccountWays, Ways } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { openDialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { Section } from '../controls/page.js';
import { formatMoment } from '../controls/times.js';
import { EraseDialog } from '../people/erase-dialog.js';
import { signOnPath } from '../state/route.js';
import { changePassword } from '../state/session.js';
import { me } from '../state/users.js';

export function WaysIn(): JSX.Element {
  return (
    <Answer ask={() => Promise.all([get<Ways>('/auth'), get<AccountWays>('/account')])} changedBy={['account']}>
      {([{ provider }, account], refresh) => (
        <>
          {provider && <SingleSignOn provider={provider} account={account} refresh={refresh} />}
          {account.has_password && <Password />}
        </>
      )}
    </Answer>
  );
}

function SingleSignOn({
  provider,
  account,
  refresh,
}: {
  provider: string;
  account: AccountWays;
  refresh: () => void;
}): JSX.Element {
  const { linked, has_password, lapses_at } = account;
  return (
    <Section title="Single sign-on">
      <p>
        {linked ? `Your account is linked to ${provider}.` : `Link your account, and you can sign in with ${provider}.`}
        {lapses_at &&
          ` Unless you go through it again before ${formatMoment(lapses_at)}, you are signed out then, and your app passwords rest until you do.`}
      </p>
      <div class="buttons">
        {linked && has_password ? (
          <ActionButton action={() => request('DELETE', '/account/link').then(refresh)}>Unlink</ActionButton>
        ) : (
          <a class="button" href={signOnPath()}>
            {linked ? 'Renew now' : 'Link my account'}
          </a>
        )}
      </div>
    </Section>
  );
}

function Password(): JSX.Element {
  async function change(field: (name: string) => string, form: HTMLFormElement): Promise<string> {
    await changePassword(field('old'), field('new'));
    form.reset();
    return 'Password changed';
  }
  return (
    <Section title="Password">
      <Form action="Change password" onSubmit={change}>
        <Field label="Current password" name="old" autocomplete="current-password" />
        <Field
          label="New password"
          name="new"
          autocomplete="new-password"
          hint="This signs you out everywhere else, on every protocol. App passwords stay."
        />
      </Form>
    </Section>
  );
}

export function Erasing(): JSX.Element {
  return (
    <Section title="Leaving">
      <div class="buttons">
        <button class="button" onClick={() => openDialog(<EraseDialog user={me.value} />)}>
          Erase my account
        </button>
      </div>
    </Section>
  );
}
