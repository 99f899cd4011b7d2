import type { JSX } from 'preact';
import type { Access } from '../api/shapes.js';

export const ACCESS: Record<Access, { name: string; meaning: string }> = {
  members: { name: 'Members', meaning: 'Every member can read it, and guests who are added.' },
  open: { name: 'Open', meaning: 'Anyone can read it, guests too.' },
  private: { name: 'Private', meaning: 'Only people who are added can read it.' },
};

export function AccessChoice({ initial }: { initial: Access }): JSX.Element {
  return (
    <fieldset>
      <legend>Access</legend>
      {Object.entries(ACCESS).map(([access, { name, meaning }]) => (
        <label key={access} class="choice">
          <input type="radio" name="access" value={access} defaultChecked={access === initial} />
          <span>
            {name} <small>{meaning}</small>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

/** The style sheet hides it while the access is private. */
export function JoiningChoice({ isOptional }: { isOptional: boolean }): JSX.Element {
  return (
    <fieldset class="joining">
      <legend>Who is in it</legend>
      <label class="choice">
        <input type="radio" name="optional" value="" defaultChecked={!isOptional} />
        <span>
          Everyone <small>All who can read it are put in, newcomers too.</small>
        </span>
      </label>
      <label class="choice">
        <input type="radio" name="optional" value="yes" defaultChecked={isOptional} />
        <span>
          Those who join <small>People find it under “Browse rooms”. Whoever has written there stays.</small>
        </span>
      </label>
    </fieldset>
  );
}
