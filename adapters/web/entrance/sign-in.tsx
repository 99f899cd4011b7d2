import type { JSX } from 'preact';
import { get } from '../api/request.js';
import type { Ways } from '../api/shapes.js';
import { useQuery } from '../controls/answer.js';
import { Field, Form } from '../controls/form.js';
import { Reason } from '../controls/placeholders.js';
import { signOnPath } from '../state/route.js';
import { signedOutReason, signInBy } from '../state/session.js';
import { accountOf } from './account-fields.js';
import { Entrance } from './entrance.js';

const REASONS: Partial<Record<string, string>> = {
  banned: 'You were signed out, because an admin has banned this account.',
  erased: 'You were signed out, because this account has been erased.',
  ended: 'You were signed out, because this sign-in was ended from another of your devices.',
  'password-changed': 'You were signed out, because your password was changed. Sign in with the new one.',
  'password-reset': 'You were signed out, because an admin has reset your password. Ask them for the new one.',
  expired: 'You were signed out, because your sign-in has expired.',
};

export function SignIn(): JSX.Element {
  // The form does not wait for the answer.
  const { passwords, provider }: Ways = useQuery(() => get<Ways>('/auth')).answer.value?.value ?? { passwords: true };
  return (
    <Entrance title="Sign in to Trivium">
      <Reason text={REASONS[signedOutReason.value ?? '']} />
      {passwords && (
        <Form action="Sign in" onSubmit={(field) => signInBy('/auth/login', accountOf(field))}>
          <Field label="Name" name="name" autocomplete="username" wantsFocus />
          <Field label="Password" name="password" autocomplete="current-password" />
        </Form>
      )}
      {provider && (
        <a class={passwords ? 'button' : 'button primary'} href={signOnPath()}>
          Sign in with {provider}
        </a>
      )}
      <p class="quiet">
        {provider
          ? `New here? Your first sign-in with ${provider} makes an account.`
          : 'New here? Ask a member for an invitation link. An account made with tomsg works too.'}
      </p>
    </Entrance>
  );
}
