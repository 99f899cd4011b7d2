import type { ComponentChildren, JSX } from 'preact';

/** The frame of every screen before the rooms. */
export function Entrance({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <main class="entrance">
      <div class="entrance-card">
        <img src="/icon.svg" alt="" width="44" height="44" />
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
