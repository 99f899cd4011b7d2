import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { get } from '../api/request.js';
import type { Ways } from '../api/shapes.js';
import { Field, Form } from '../controls/form.js';
import { signOnPath } from '../state/route.js';
import { signInBy } from '../state/session.js';
import { accountOf } from './account-fields.js';
import { Entrance } from './entrance.js';

export function SignIn(): JSX.Element {
  // The form does not wait for the answer.
  const [{ passwords, provider }, setWays] = useState<Ways>({ passwords: true });
  useEffect(() => void get<Ways>('/auth').then(setWays, () => undefined), []);
  return (
    <Entrance title="Sign in to Trivium">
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
