import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision, EventView, SeatLabel } from '../../client';
import { explainDecision, explainDetails } from '../../policy/explain';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Icon } from '../parts/icon';
import { Empty } from '../parts/notice';
import { describeSeats, people, timeOfDay } from '../words';

const SEATED: Look = ['good', 'check', 'Seated'];
const REFUSED: Look = ['warm', 'cross', 'Refused'];

/** Wraps only at its commas, never inside a range of seats. */
function Place({ seats }: { seats: SeatLabel[] }): VNode[] {
  return describeSeats(seats)
    .split(/(?<=, )/)
    .map((part) => <span class="unbroken">{part}</span>);
}

function Entry({ at, decision }: { at: string; decision: Decision }): VNode {
  const { size, seats } = decision;
  return (
    <li>
      <details>
        <summary>
          <span class="line">
            <Badge look={seats ? SEATED : REFUSED} isPlain />
            <span>{people(size)}</span>
            <time dateTime={at}>{timeOfDay(at)}</time>
            <Icon name="down" />
          </span>
          {seats ? <Place seats={seats} /> : explainDecision(decision, { advice: false })}
        </summary>
        <p>{explainDetails(decision) || 'There was nothing to weigh.'}</p>
      </details>
    </li>
  );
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
            <Entry key={seq} at={at} decision={decision} />
          ))}
        </ol>
      )}
    </Card>
  );
}
