import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Button } from './button';
import { Notice } from './notice';

const SHOWN_MS = 15_000;

/** Says how a step ended, where the page does not show that by itself. It floats, so that no control moves. */
export function Announcement({ text, onEnd }: { text: string; onEnd(): void }): VNode {
  useEffect(() => {
    const timer = setTimeout(onEnd, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <div class="announcement">
      <Notice tone="accent">
        <div class="spread actions small">
          <span>{text}</span>
          <Button look="quiet" icon="cross" label="Dismiss" onClick={onEnd} />
        </div>
      </Notice>
    </div>
  );
}
