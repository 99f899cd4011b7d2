import type { JSX } from 'preact';
import { get, request } from '../api/request.js';
import type { AppPassword, SignIn } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Copyable } from '../controls/copy.js';
import { confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { ActionButton, Field, Form } from '../controls/form.js';
import { Section } from '../controls/page.js';
import { formatMoment } from '../controls/times.js';
import { protocolName } from '../people/person.js';
import { me } from '../state/users.js';

const MOST_SHOWN = 50;

export function Devices(): JSX.Element {
  return (
    <Section title="Where you are signed in">
      <Answer ask={() => get<{ sign_ins: SignIn[] }>('/sign-ins')} changedBy={['sign-ins']}>
        {({ sign_ins: all }, refresh) => (
          <>
            <ul class="rows">
              {all.slice(0, MOST_SHOWN).map((signIn) => (
                <Device key={signIn.id} signIn={signIn} refresh={refresh} />
              ))}
            </ul>
            {all.length > MOST_SHOWN && <p class="quiet">and {all.length - MOST_SHOWN} that were used longer ago</p>}
          </>
        )}
      </Answer>
    </Section>
  );
}

function Device({ signIn, refresh }: { signIn: SignIn; refresh: () => void }): JSX.Element {
  const { id, via, label, connections, current, used_at } = signIn;
  const name = label ?? protocolName(via);
  return (
    <li aria-label={name}>
      <span class="grows">
        <bdi class="clipped">{name}</bdi>
        {label && via !== 'sse' && <span class="tag">{protocolName(via)}</span>}
        <span class="quiet">{connections > 0 || !used_at ? 'connected' : `last used ${formatMoment(used_at)}`}</span>
      </span>
      {current ? (
        <span class="tag">this browser</span>
      ) : (
        <ActionButton action={() => request('DELETE', `/sign-ins/${id}`).then(refresh)}>End</ActionButton>
      )}
    </li>
  );
}

export function AppPasswords(): JSX.Element {
  return (
    <Section title="App passwords">
      <p class="quiet">
        Give each terminal client or script its own. It can chat as you, but not change your account or use the web.
      </p>
      <Answer ask={() => get<{ app_passwords: AppPassword[] }>('/app-passwords')} changedBy={['app-passwords']}>
        {({ app_passwords: all }, refresh) => (
          <>
            <ul class="rows">
              {all.map((each) => (
                <li key={each.id} aria-label={each.name}>
                  <span class="grows">
                    <bdi class="clipped">{each.name}</bdi>
                    {each.used_at && (
                      <span class="quiet">
                        {each.used_at === each.created_at ? 'made' : 'last used'} {formatMoment(each.used_at)}
                      </span>
                    )}
                  </span>
                  <button class="button" onClick={() => revoke(each, refresh)}>
                    Revoke
                  </button>
                </li>
              ))}
            </ul>
            <Form
              action="Make app password"
              onSubmit={async (field, form) => {
                await make(field('name').trim());
                form.reset();
                refresh();
              }}
            >
              <Field label="What it is for" name="name" />
            </Form>
          </>
        )}
      </Answer>
    </Section>
  );
}

async function make(name: string): Promise<void> {
  const { password } = await request<{ password: string }>('POST', '/app-passwords', { name });
  openDialog(
    <Dialog title={`The app password for ${name}`}>
      <p>
        Copy it now: it is not shown again. Use it with the name <bdi class="strong">{me.value.handle}</bdi>.
      </p>
      <Copyable label="App password" text={password} />
    </Dialog>,
  );
}

function revoke({ id, name }: AppPassword, refresh: () => void): void {
  confirmFirst({
    title: `Revoke the app password for ${name}?`,
    consequence: 'Whatever uses it is disconnected at once.',
    action: 'Revoke',
    run: () => request('DELETE', `/app-passwords/${id}`).then(refresh),
  });
}
