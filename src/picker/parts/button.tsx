import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';

const ICONS = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  star: 'm12 3 2.7 5.8 6.3.8-4.6 4.4 1.2 6.3-5.6-3.1-5.6 3.1L7.6 14 3 9.6l6.3-.8z',
  tick: 'm5 12.5 4.5 4.5L19 7.5',
  clock: 'M12 7v5l3 2M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0',
  info: 'M12 11v5M12 8h.01M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0',
};

/** Longer than a double click. */
const SETTLE_MS = 400;

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface Props {
  class?: string;
  icon?: keyof typeof ICONS;
  /** For one that shows only its icon. */
  label?: string;
  /** It keeps the keyboard's focus, which a disabled button would lose. */
  isOff?: boolean;
  onPress(): void;
  children?: ComponentChildren;
}

/** One that has just appeared under the pointer does not take the second half of a double click. */
export function Button({ class: kind = '', icon, label, isOff, onPress, children }: Props): VNode {
  const [shownAtMs] = useState(() => performance.now());
  function onClick({ detail: clicks }: MouseEvent): void {
    const isStray = clicks > 1 && performance.now() - shownAtMs < SETTLE_MS;
    if (!isOff && !isStray) onPress();
  }
  return (
    <button
      type="button"
      class={kind}
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
