import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Failure } from '../api/failure.js';
import { Field, Form } from '../controls/form.js';
import { boot, signInBy } from '../state/session.js';
import { accountOf, NewAccountFields } from './account-fields.js';
import { Entrance } from './entrance.js';

export function SetUp(): JSX.Element {
  const [needsCode, setNeedsCode] = useState(false);

  async function setUp(field: (name: string) => string): Promise<void> {
    try {
      await signInBy('/setup', { ...accountOf(field), code: field('code') });
    } catch (error) {
      const { status } = Failure.from(error);
      if (status === 403) setNeedsCode(true);
      // Either the name is taken, or someone else has done the set-up meanwhile.
      if (status === 409) await boot();
      throw error;
    }
  }

  return (
    <Entrance title="Set up Trivium">
      <p>Make the first account. It will be this server's admin.</p>
      <Form action="Create admin account" onSubmit={setUp}>
        <NewAccountFields />
        {needsCode && (
          <Field label="Set-up code" name="code" wantsFocus hint="It is in the server's start-up message." />
        )}
      </Form>
    </Entrance>
  );
}
