import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision, EventView, SeatLabel } from '../../client';
import { explainDecision } from '../../policy/explain';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Empty } from '../parts/notice';
import { describeSeats, timeOfDay } from '../words';

const OUTCOMES: Record<Decision['outcome'], Look> = {
  accept: ['good', 'check', 'Accept'],
  upgrade: ['accent', 'up', 'Upgrade'],
  reject: ['bad', 'cross', 'Reject'],
};

/** Wraps only at its commas, never inside a range of seats. */
function Place({ seats }: { seats: SeatLabel[] }): VNode[] {
  return describeSeats(seats)
    .split(/(?<=, )/)
    .map((part) => <span class="unbroken">{part}</span>);
}

export function Feed({ recent }: Pick<EventView, 'recent'>): VNode {
  const [frozen, setFrozen] = useState<typeof recent>();
  const freezer = (
    <div class="actions small">
      <Button
        look="quiet"
        icon={frozen ? 'play' : 'pause'}
        onClick={() => setFrozen(frozen ? undefined : recent)}
      >
        {frozen ? 'Follow' : 'Freeze'}
      </Button>
    </div>
  );
  return (
    <Card title="Latest decisions" class="feed" aside={recent.length > 0 && freezer}>
      {recent.length === 0 ? (
        <Empty>No requests yet.</Empty>
      ) : (
        <ol class="scrolls" tabIndex={0} aria-label="Newest first">
          {(frozen ?? recent).toReversed().map(({ seq, at, decision }) => (
            <li key={seq}>
              <div>
                <Badge look={OUTCOMES[decision.outcome]} isPlain />
                <span>{decision.seats && <Place seats={decision.seats} />}</span>
                <time dateTime={at}>{timeOfDay(at)}</time>
              </div>
              <p>{explainDecision(decision)}</p>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
