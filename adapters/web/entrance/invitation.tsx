import type { JSX } from 'preact';
import { find, get } from '../api/request.js';
import type { Ways } from '../api/shapes.js';
import { Answer } from '../controls/answer.js';
import { Field, Form } from '../controls/form.js';
import { navigate, pagePath, signOnPath } from '../state/route.js';
import { phase, signInBy, signOut } from '../state/session.js';
import { me, nameOf } from '../state/users.js';
import { accountOf, NewAccountFields } from './account-fields.js';
import { Entrance } from './entrance.js';

export function Invitation({ id }: { id: string }): JSX.Element {
  return (
    <Entrance title="Join Trivium">
      <Answer ask={() => get<Ways>('/auth')} changedBy={[]}>
        {({ passwords, provider }) => (passwords ? <WithPassword id={id} /> : <WithProvider provider={provider} />)}
      </Answer>
    </Entrance>
  );
}

function WithPassword({ id }: { id: string }): JSX.Element {
  if (phase.value === 'signed-in' && me.value.role !== 'guest') return <SignedInAlready />;
  return (
    <Answer ask={() => find<{ issuer: string }>(`/invite/${id}`)} changedBy={[]}>
      {(invitation) => (invitation ? <Accept id={id} issuer={invitation.issuer} /> : <Expired />)}
    </Answer>
  );
}

function WithProvider({ provider }: Pick<Ways, 'provider'>): JSX.Element {
  return (
    <>
      <p>This server takes no invitations. Your first sign-in with {provider} makes an account.</p>
      {phase.value === 'signed-in' ? (
        <>
          <Form action="Sign out and use it" onSubmit={() => signOut(location.pathname)} />
          <a href={pagePath()}>Back to your rooms</a>
        </>
      ) : (
        <a class="button primary" href={signOnPath(pagePath())}>
          Sign in with {provider}
        </a>
      )}
    </>
  );
}

function Accept({ id, issuer }: { id: string; issuer: string }): JSX.Element {
  const accept = (account: ReturnType<typeof accountOf>): Promise<void> =>
    signInBy(`/invite/${id}`, account, () => navigate(pagePath(), { replace: true }));
  if (phase.value === 'signed-in') {
    const { name } = me.value;
    return (
      <>
        <p>
          <bdi class="strong">{issuer}</bdi> has invited you. You are the guest <bdi class="strong">{name}</bdi>, and
          will keep that name and your rooms.
        </p>
        <Form action="Become a member" onSubmit={(field) => accept({ name, password: field('password') })}>
          <Field label="Your password" name="password" autocomplete="current-password" wantsFocus />
        </Form>
        <Form action="Sign out and make a new account" onSubmit={() => signOut(location.pathname)} />
      </>
    );
  }
  return (
    <>
      <p>
        <bdi class="strong">{issuer}</bdi> has invited you. Choose a name and a password or, if you are a guest here
        already, give your own.
      </p>
      <Form action="Join" onSubmit={(field) => accept(accountOf(field))}>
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
