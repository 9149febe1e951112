import type { ComponentChildren, VNode } from 'preact';
import type { EventView } from '../../client';
import { FIRST_COME_RULE } from '../../policy/explain';
import { Badge, type Look } from '../parts/badge';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { count, percent } from '../words/words';

function Measure({
  name,
  value,
  children,
}: {
  name: string;
  value?: number;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="measure">
      <dt>{name}</dt>
      <dd>{value === undefined ? '–' : count(value)}</dd>
      {children}
    </div>
  );
}

/** First come fills a hall sooner, so being behind it means little until the sale is over. */
function standingOf(lead: number, { event, sizes }: EventView): Look {
  if (lead > 0) return ['good', 'up', `${count(lead)} over first come`];
  if (lead < 0 && event.status === 'closed') return ['muted', 'info', `${count(-lead)} under first come`];
  if (lead < 0 && sizes.some(({ reason }) => reason === 'reserved'))
    return ['muted', 'lock', 'Keeping room back'];
  return ['muted', 'info', event.status === 'closed' ? 'No gain' : 'No gain so far'];
}

export function Seated({ view }: { view: EventView }): VNode {
  const { event, totals, expectedPeople, firstComePeople } = view;
  const { seats } = event;
  const people = totals.sold + totals.held;
  const standing = standingOf(people - firstComePeople, view);
  return (
    <Card title="People seated" class="seated" aside={people > 0 && <Badge look={standing} />}>
      <p class="headline">
        <strong>{count(people)}</strong>
        <span>
          {percent(people, seats)} of {count(seats)}
        </span>
      </p>
      <Meter whole={seats} solid={totals.sold} striped={totals.held} />
      <dl>
        <Measure name="Expected at the end" value={expectedPeople}>
          <Meter whole={seats} hollow={expectedPeople ?? 0} />
        </Measure>
        <Measure name="First come would have seated" value={firstComePeople}>
          <Meter whole={seats} solid={firstComePeople} tone="muted" />
        </Measure>
      </dl>
      <small>{FIRST_COME_RULE}</small>
    </Card>
  );
}
