import type { VNode } from 'preact';
import type { Availability } from '../../../client';
import type { Allocation } from '../../event/allocations';
import { Card } from '../../parts/card';
import { Problem } from '../../parts/notice';
import { count, counted } from '../../words/words';

function Areas({ title, areas }: { title: string; areas: Availability['sections'] }): VNode {
  const hasPlaces = areas.some(({ wheelchairPlaces }) => wheelchairPlaces > 0);
  return (
    <table>
      <thead>
        <tr>
          <th>{title}</th>
          <th class="number">Free</th>
          <th class="number">Together</th>
          {hasPlaces && <th class="number">Wheelchair</th>}
        </tr>
      </thead>
      <tbody>
        {areas.map(({ name, seats, free, together, wheelchairPlaces }) => (
          <tr key={name}>
            <th scope="row">{name || (areas.length > 1 ? 'Other seats' : 'All seats')}</th>
            <td class="number">
              <b>{count(free)}</b> of {count(seats)}
            </td>
            <td class="number">{together > 1 ? `up to ${together}` : '–'}</td>
            {hasPlaces && <td class="number">{wheelchairPlaces || '–'}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  availability?: Availability;
  error?: Error;
  /** The one that the clerk is selling from. */
  allocation?: Allocation;
  /** The category and section that the clerk has chosen. */
  within: string;
}

export function Available({ availability, error, allocation, within }: Props): VNode {
  if (allocation) {
    return (
      <Card title="Available" class="available">
        <p>
          {counted(allocation.free, 'seat')} left in {allocation.name}. The map shows only these as free.
        </p>
      </Card>
    );
  }
  const [categories, sections] = [availability?.categories, availability?.sections].map((areas = []) =>
    areas.filter(({ seats }) => seats > 0),
  );
  const hasSections = sections.some(({ name }) => name);
  const total = availability && `${counted(availability.free, 'seat')} free${within && ` in ${within}`}`;
  return (
    <Card title="Available" class="available" aside={<small>{total}</small>}>
      <Problem error={error} />
      <div tabIndex={0} role="group" aria-label="By category and section">
        {(!hasSections || categories.some(({ name }) => name)) && (
          <Areas title="Category" areas={categories} />
        )}
        {hasSections && <Areas title="Section" areas={sections} />}
      </div>
    </Card>
  );
}
