import type { ComponentChildren, VNode } from 'preact';
import type { EventView } from '../../client';
import { Badge, type Look } from '../parts/badge';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { count, counted, percent } from '../words';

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
  if (lead > 0) return ['good', 'plus', `${count(lead)} over first come`];
  return ['muted', 'minus', `${count(-lead)} under first come`];
}

export function Seated({
  view: { event, totals, expectedPeople, firstComePeople },
}: {
  view: EventView;
}): VNode {
  const { seats } = event;
  const people = totals.sold + totals.held;
  const lead = people - firstComePeople;
  return (
    <Card title="People seated" class="seated" aside={lead !== 0 && <Badge look={leadOverFirstCome(lead)} />}>
      <p class="headline">
        <strong>{count(people)}</strong>
        <span>
          {percent(people, seats)} of {counted(seats, 'seat')}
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
