import type { ComponentChildren, VNode } from 'preact';
import type { EventView } from '../../client';
import { Badge, type Look } from '../parts/badge';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { count, percent } from '../words';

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

function leadOverFirstCome(lead: number): Look {
  if (lead > 0) return ['good', 'up', `${count(lead)} over first come`];
  return ['muted', 'info', `${count(-lead)} under first come`];
}

export function Seated({
  view: { event, totals, expectedPeople, firstComePeople },
}: {
  view: EventView;
}): VNode {
  const { seats } = event;
  const people = totals.sold + totals.held;
  const lead = people - firstComePeople;
  // First come always fills a hall sooner, so being behind it means nothing until the end.
  const isWorthTelling = lead > 0 || (lead < 0 && event.status === 'closed');
  return (
    <Card
      title="People seated"
      class="seated"
      aside={isWorthTelling && <Badge look={leadOverFirstCome(lead)} />}
    >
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
    </Card>
  );
}
