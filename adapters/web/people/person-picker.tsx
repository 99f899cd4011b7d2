import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import type { User } from '../api/shapes.js';
import { Reason } from '../controls/notices.js';
import { Picker } from '../controls/picker.js';
import { personOptions } from './person.js';

export function PersonPicker({
  people,
  choose,
}: {
  people: User[];
  choose: (user: User) => Promise<void>;
}): JSX.Element {
  const [failure, setFailure] = useState<string>();
  const tryWith = (user: User): void => {
    choose(user).catch((error: unknown) => setFailure(reasonOf(error)));
  };
  return (
    <>
      <Picker label="Find a person" find={(query) => personOptions(people, query, tryWith)} />
      <Reason text={failure} />
    </>
  );
}
