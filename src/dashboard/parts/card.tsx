import type { ComponentChildren, VNode } from 'preact';

interface Props {
  title: string;
  class?: string;
  /** Shown opposite the title. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, class: kind = '', aside, children }: Props): VNode {
  return (
    <section class={`card ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}
