import type { JSX } from 'preact';
import { Field } from '../controls/form.js';

export function NewAccountFields(): JSX.Element {
  return (
    <>
      <Field
        label="Name"
        name="name"
        autocomplete="username"
        wantsFocus
        hint="Others see it, and it cannot be changed later."
      />
      <Field label="Password" name="password" autocomplete="new-password" />
    </>
  );
}

export function accountOf(field: (name: string) => string): { name: string; password: string } {
  return { name: field('name').trim(), password: field('password') };
}
