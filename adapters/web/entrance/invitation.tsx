import type { JSX } from 'preact';
import { find } from '../api/request.js';
import { Answer } from '../controls/answer.js';
import { Form } from '../controls/form.js';
import { navigate, pagePath } from '../state/route.js';
import { phase, signInBy, signOut } from '../state/session.js';
import { me, nameOf } from '../state/users.js';
import { accountOf, NewAccountFields } from './account-fields.js';
import { Entrance } from './entrance.js';

export function Invitation({ id }: { id: string }): JSX.Element {
  return (
    <Entrance title="Join Trivium">
      {phase.value === 'signed-in' ? (
        <SignedInAlready />
      ) : (
        <Answer ask={() => find<{ issuer: string }>(`/invite/${id}`)} changedBy={[]}>
          {(invitation) => (invitation ? <Accept id={id} issuer={invitation.issuer} /> : <Expired />)}
        </Answer>
      )}
    </Entrance>
  );
}

function Accept({ id, issuer }: { id: string; issuer: string }): JSX.Element {
  async function accept(field: (name: string) => string): Promise<void> {
    await signInBy(`/invite/${id}`, accountOf(field), () => navigate(pagePath(), { replace: true }));
  }
  return (
    <>
      <p>
        <bdi class="strong">{issuer}</bdi> has invited you. Choose a name and a password.
      </p>
      <Form action="Join" onSubmit={accept}>
        <NewAccountFields />
      </Form>
    </>
  );
}

function Expired(): JSX.Element {
  return (
    <>
      <p>This invitation has been used up or revoked, or has expired. Ask for a new link.</p>
      <a href={pagePath()}>Sign in instead</a>
    </>
  );
}

function SignedInAlready(): JSX.Element {
  return (
    <>
      <p>
        You are signed in as <bdi class="strong">{nameOf(me.value)}</bdi>. This link makes a new account.
      </p>
      <Form action="Sign out and use it" onSubmit={() => signOut(location.pathname)} />
      <a href={pagePath()}>Back to your rooms</a>
    </>
  );
}
