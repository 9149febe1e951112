import type { VNode } from 'preact';
import { useTick } from '../../hooks';
import { Meter } from '../../parts/meter';
import { countdown } from '../../words/words';

export const HOLD_SECONDS = 300;

export function Countdown({ untilMs, nowMs }: { untilMs: number; nowMs(): number }): VNode {
  useTick(250);
  const leftMs = untilMs - nowMs();
  return (
    <div class="countdown">
      <p class="headline">
        <strong role="timer">{countdown(leftMs)}</strong>
        <span>left to confirm</span>
      </p>
      <Meter whole={1000 * HOLD_SECONDS} solid={leftMs} tone="warm" />
    </div>
  );
}
