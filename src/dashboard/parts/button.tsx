import type { ComponentChildren, Ref, VNode } from 'preact';
import { Icon, type IconName } from './icon';

interface Props {
  look?: 'primary' | 'quiet' | 'danger';
  icon?: IconName;
  /** The name of a button that shows only an icon, or a fuller name than its text. */
  label?: string;
  isSubmit?: boolean;
  /** Unlike a disabled button it keeps the keyboard's focus. */
  isOff?: boolean;
  onClick?(): void;
  ref?: Ref<HTMLButtonElement>;
  children?: ComponentChildren;
}

export function Button({ look, icon, label, isSubmit, isOff, onClick, ref, children }: Props): VNode {
  return (
    <button
      ref={ref}
      type={isSubmit ? 'submit' : 'button'}
      class={`button ${look ?? ''} ${children ? '' : 'icon-only'}`}
      aria-label={label}
      title={children ? undefined : label}
      aria-disabled={isOff}
      onClick={(event) => (isOff ? event.preventDefault() : onClick?.())}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
