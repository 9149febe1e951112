import type { VNode } from 'preact';
import type { Decision } from '../../client';
import { explainDecision, explainDetails } from '../../policy/explain';
import { Button } from '../parts/button';
import { Notice } from '../parts/notice';
import { describeSeats } from '../words';
import type { Wishing } from './wish';

type Refused = Omit<Decision, 'requestId'>;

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
        <Button key={describeSeats(seats)} onClick={() => change({ picked: floor.indexesOf(seats) })}>
          {describeSeats(seats)}
        </Button>
      ))}
    </Notice>
  );
}
