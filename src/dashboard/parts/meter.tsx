import type { VNode } from 'preact';
import type { Tone } from './badge';

interface Props {
  whole: number;
  solid?: number;
  striped?: number;
  /** Drawn as an outline, for what is only planned or expected. */
  hollow?: number;
  tone?: Tone;
}

/** A bar in parts. The figures always stand beside it, so screen readers skip it. */
export function Meter({ whole, tone = 'accent', ...parts }: Props): VNode {
  return (
    <div class={`meter ${tone}`} aria-hidden="true">
      {Object.entries(parts).map(([kind, amount]) => (
        <i key={kind} class={kind} hidden={amount <= 0} style={{ width: `${(100 * amount) / whole}%` }} />
      ))}
    </div>
  );
}
