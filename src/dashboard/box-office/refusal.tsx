import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Decision, EventView } from '../../client';
import { explainDecision, explainDetails } from '../../policy/explain';
import { Button } from '../parts/button';
import { Notice } from '../parts/notice';
import { describeSeats } from '../words';
import { requestOf, type Wishing } from './wish';

type Refused = Omit<Decision, 'requestId'>;

/** The last refusal, for as long as it holds: until something else is asked for, or the sale is paused, resumed or opened. */
export function useRefusal(
  { floor, wish }: Wishing,
  { event }: EventView,
): [Decision | undefined, (refusal?: Decision) => void] {
  const [refusal, setRefusal] = useState<Decision>();
  const asked = JSON.stringify([wish.buyer, requestOf(floor, wish), event.status]);
  useLayoutEffect(() => setRefusal(undefined), [asked]);
  return [refusal, setRefusal];
}

/** A sentence for the customer, and the figures for whoever asks. */
export function Reason({ decision }: { decision: Refused }): VNode {
  const details = explainDetails(decision);
  return (
    <>
      <p>{explainDecision(decision)}</p>
      {details && (
        <details class="details">
          <summary>Details</summary>
          {details}
        </details>
      )}
    </>
  );
}

export function Refusal({ decision, floor, change }: Wishing & { decision: Refused }): VNode {
  return (
    <Notice tone="warm" isAlert>
      <Reason decision={decision} />
      {decision.alternatives?.map((seats) => (
        <Button
          key={describeSeats(seats)}
          onClick={() => change({ picked: floor.indexesOf(seats), pressed: [] })}
        >
          {describeSeats(seats)}
        </Button>
      ))}
    </Notice>
  );
}
