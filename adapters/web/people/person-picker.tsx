import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import type { User } from '../api/shapes.js';
import { Picker } from '../controls/picker.js';
import { Reason } from '../controls/placeholders.js';
import { personOptions } from './person.js';
import { useUsers } from './use-found.js';

interface Props {
  choose: (user: User) => void | Promise<void>;
  except?: (user: User) => boolean;
}

export function PersonPicker({ choose, except }: Props): JSX.Element {
  const [query, setQuery] = useState('');
  const people = useUsers(query).people.filter((user) => !except?.(user));
  const [failure, setFailure] = useState<string>();
  const tryWith = (user: User): void => {
    Promise.resolve(choose(user)).then(
      () => setQuery(''),
      (error: unknown) => setFailure(reasonOf(error)),
    );
  };
  return (
    <>
      <Picker label="Find a person" query={query} setQuery={setQuery} options={personOptions(people, query, tryWith)} />
      <Reason text={failure} />
    </>
  );
}
