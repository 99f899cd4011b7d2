import type { ComponentChildren, JSX } from 'preact';
import { ICON } from '../api/base.js';

/** The frame of every screen before the rooms. */
export function Entrance({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <main class="entrance">
      <div class="entrance-card">
        <img src={ICON} alt="" width="44" height="44" />
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
