import type { ComponentChildren, JSX } from 'preact';
import { Header } from './header.js';

export function Page({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <Header title={title} />
      <div class="page">
        <div class="page-content">{children}</div>
      </div>
    </>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
