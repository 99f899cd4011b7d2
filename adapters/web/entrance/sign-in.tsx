import type { JSX } from 'preact';
import { Field, Form } from '../controls/form.js';
import { signInBy } from '../state/session.js';
import { accountOf } from './account-fields.js';
import { Entrance } from './entrance.js';

export function SignIn(): JSX.Element {
  return (
    <Entrance title="Sign in to Trivium">
      <Form action="Sign in" onSubmit={(field) => signInBy('/auth/login', accountOf(field))}>
        <Field label="Name" name="name" autocomplete="username" wantsFocus />
        <Field label="Password" name="password" autocomplete="current-password" />
      </Form>
      <p class="quiet">New here? Ask a member for an invitation link. An account made with tomsg works too.</p>
    </Entrance>
  );
}
