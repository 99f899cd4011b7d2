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
