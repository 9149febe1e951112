import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Decision, EventView } from '../../../client';
import type { Floor } from '../../../map/floor';
import { explainDecision, explainDetails } from '../../../policy/explain';
import { Button } from '../../parts/button';
import { Notice } from '../../parts/notice';
import { describeSeats } from '../../words/seat-words';
import { people } from '../../words/words';
import { NOTHING_PICKED, type Remedy, requestOf, resized, standingIn, type Wishing } from './wish';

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

/** A sale that is not running gives no advice, but takes waiting groups. */
export function advisesWaiting({ reason, instead }: Refused): boolean {
  return instead?.wait ?? (reason === 'paused' || reason === 'not-open');
}

/** What would work, each as the change of the form that asks for it. Waiting has a button of its own. */
function remediesFor({ alternatives = [], instead = {} }: Refused, floor: Floor): Remedy[] {
  const { sizes = [], categories = [], areas = [], split } = instead;
  const remedies = [
    ...alternatives.map((seats): Remedy => [
      describeSeats(seats, floor),
      { picked: floor.indexesOf(seats), pressed: [] },
    ]),
    ...sizes.map((size): Remedy => [
      `Ask for ${people(size)}`,
      { ...resized(floor, size), split: false, ...NOTHING_PICKED },
    ]),
    ...categories.map((category): Remedy => [
      `Ask in ${category || 'any category'}`,
      { category, ...NOTHING_PICKED },
    ]),
    ...areas.map((area): Remedy => [`Stand in ${area}`, standingIn(area)]),
  ];
  if (split) remedies.push(['Ask to sit in parts', { split, ...NOTHING_PICKED }]);
  return remedies;
}

export function Refusal({ decision, floor, change }: Wishing & { decision: Refused }): VNode {
  return (
    <Notice tone="warm" isAlert>
      <Reason decision={decision} />
      {remediesFor(decision, floor).map(([label, changed]) => (
        <Button key={label} onClick={() => change(changed)}>
          {label}
        </Button>
      ))}
    </Notice>
  );
}
