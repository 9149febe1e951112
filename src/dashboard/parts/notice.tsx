import type { ComponentChildren, VNode } from 'preact';
import type { Warning } from '../../client';
import type { Tone } from './badge';
import { Icon } from './icon';

interface Props {
  tone: Tone;
  /** Read out at once by a screen reader. */
  isAlert?: boolean;
  children: ComponentChildren;
}

export function Notice({ tone, isAlert, children }: Props): VNode {
  return (
    <div class={`notice ${tone}`} role={isAlert ? 'alert' : 'status'}>
      <Icon name={tone === 'warm' || tone === 'bad' ? 'warning' : 'info'} />
      <div>{children}</div>
    </div>
  );
}

export function Problem({ error }: { error?: Error }): VNode | null {
  if (!error) return null;
  return (
    <Notice tone="bad" isAlert>
      {error.message}
    </Notice>
  );
}

export function Warnings({ warnings }: { warnings: Warning[] }): VNode {
  return (
    <>
      {warnings.map(({ code, message }) => (
        <Notice key={code} tone={code === 'planning-failed' ? 'bad' : 'warm'}>
          {message}
        </Notice>
      ))}
    </>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}
