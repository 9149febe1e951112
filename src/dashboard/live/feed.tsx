import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView, SeatLabel } from '../../client';
import { explainDecision, explainDetails } from '../../policy/explain';
import { useSeatWords } from '../event-context';
import { Badge, BOOKING_LOOKS, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Check } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Empty } from '../parts/notice';
import { people, timeOfDay } from '../words/words';

type Recent = EventView['recent'][number];

const SEATED: Look = ['good', 'check', 'Seated'];
const REFUSED: Look = ['warm', 'cross', 'Refused'];

/** What has become of the request by now, so that seats which came free again do not seem sold twice. */
function lookOf({ decision, status = 'confirmed' }: Recent): Look {
  if (!decision.seats) return REFUSED;
  return status === 'confirmed' ? SEATED : BOOKING_LOOKS[status];
}

/** Wraps only at its commas, never inside a range of seats. */
function Place({ seats }: { seats: SeatLabel[] }): VNode[] {
  const describe = useSeatWords();
  return describe(seats)
    .split(/(?<=, )/)
    .map((part) => <span class="unbroken">{part}</span>);
}

function Entry({ recent, onOpen }: { recent: Recent; onOpen(): void }): VNode {
  const { at, decision } = recent;
  const { size, seats } = decision;
  return (
    <li>
      <details>
        <summary onClick={onOpen}>
          <span class="line">
            <Badge look={lookOf(recent)} isPlain />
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

/** Opening an explanation freezes the list, so that newer decisions do not push it away while it is read. */
export function Feed({ recent }: Pick<EventView, 'recent'>): VNode {
  const [frozen, setFrozen] = useState<Recent[]>();
  const [onlyRefusals, setOnlyRefusals] = useState(false);
  const shown = (frozen ?? recent)
    .map((entry) => recent.find(({ seq }) => seq === entry.seq) ?? entry)
    .filter(({ decision }) => !onlyRefusals || !decision.seats);
  const freezer = (
    <div class="actions small">
      <Button
        look={frozen ? undefined : 'quiet'}
        icon={frozen ? 'play' : 'pause'}
        onClick={() => setFrozen(frozen ? undefined : recent)}
      >
        {frozen ? 'Follow' : 'Freeze'}
      </Button>
    </div>
  );
  return (
    <Card title="Latest decisions" class="feed" aside={recent.length > 0 && freezer}>
      {recent.length > 0 && <Check label="Only refusals" value={onlyRefusals} onChange={setOnlyRefusals} />}
      {shown.length === 0 ? (
        <Empty>{recent.length === 0 ? 'No requests yet.' : 'None of the latest requests was refused.'}</Empty>
      ) : (
        <ol class="scrolls" tabIndex={0} aria-label="Newest first">
          {shown.toReversed().map((entry) => (
            <Entry key={entry.seq} recent={entry} onOpen={() => setFrozen(frozen ?? recent)} />
          ))}
        </ol>
      )}
    </Card>
  );
}
