import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from './icon';

/** A list of buttons that folds away after a choice, on Escape, or on a press elsewhere. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  function close(): void {
    details.current!.open = false;
    details.current!.querySelector('summary')!.focus();
  }
  useEffect(() => {
    const stopper = new AbortController();
    const closeIfOutside = ({ target }: Event): void => {
      if (details.current?.contains(target as Node) === false) details.current.open = false;
    };
    for (const name of ['pointerdown', 'focusin'])
      addEventListener(name, closeIfOutside, { signal: stopper.signal });
    return () => stopper.abort();
  }, []);
  return (
    <details ref={details} class="menu" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <summary class="button">
        {label}
        <Icon name="down" />
      </summary>
      <div onClickCapture={close}>{children}</div>
    </details>
  );
}
