import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Warning } from '../../client';
import { ZoneContext } from '../event-context';
import { describeError, inPlainWords } from '../words/plain-words';
import type { Tone } from './badge';
import { Icon } from './icon';

interface Props {
  tone: Tone;
  /** Read out at once by a screen reader. */
  isAlert?: boolean;
  /** Stays at the top of the screen as the page scrolls. */
  staysInSight?: boolean;
  children: ComponentChildren;
}

export function Notice({ tone, isAlert, staysInSight, children }: Props): VNode {
  return (
    <div class={`notice ${tone} ${staysInSight ? 'stays-in-sight' : ''}`} role={isAlert ? 'alert' : 'status'}>
      <Icon name={tone === 'warm' || tone === 'bad' ? 'warning' : 'info'} />
      <div>{children}</div>
    </div>
  );
}

export function Problem({ error }: { error?: Error }): VNode | null {
  const zone = useContext(ZoneContext);
  if (!error) return null;
  return (
    <Notice tone="bad" isAlert>
      {describeError(error, zone)}
    </Notice>
  );
}

export function Warnings({ warnings }: { warnings: Warning[] }): VNode {
  const zone = useContext(ZoneContext);
  return (
    <>
      {warnings.map(({ code, message }) => (
        <Notice key={message} tone={code === 'planning-failed' ? 'bad' : 'warm'}>
          {inPlainWords(message, zone)}
        </Notice>
      ))}
    </>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}
