import type { SaleEvent } from '../../event/event';
import { bestOf, groupBy } from '../../common/lists';
import type { Seat } from '../../venue/schema';
import type { Stretch } from '../../venue/seating';
import { type Effort, packingOf, planLayoutWith } from './plan-layout';

/** The most people that were found room for, and a number that no seating can pass. */
export interface Filled {
  people: number;
  bound: number;
}

const EFFORT: Effort = { passes: 3000, visits: [1e6, 1e7] };

/** The stretches of the rows that are left open when, in each section, those too near an open one are closed. */
function openRows({ hall, spacing }: SaleEvent, stretches: readonly Stretch[], skipped: number): Stretch[] {
  const seatOf = ({ first }: Stretch): Seat => hall.seats[first];
  return [...groupBy(stretches, (stretch) => seatOf(stretch).section).values()].flatMap((ofSection) => {
    const kept = new Set<number>();
    const rows = [...groupBy(ofSection, (stretch) => seatOf(stretch).row).values()];
    return rows.slice(Math.min(skipped, rows.length - 1)).flatMap((row) => {
      const seats = row.flatMap(({ first, length }) => Array.from({ length }, (_, offset) => first + offset));
      if (seats.some((seat) => kept.has(seat))) return [];
      for (const { first, length } of row) spacing.forEachKeptFree(first, length, (seat) => kept.add(seat));
      return row;
    });
  });
}

function fill(event: SaleEvent, stretches: readonly Stretch[], groups: number[]): Filled {
  const { value, bound } = planLayoutWith(EFFORT, packingOf(event, stretches, groups));
  return { people: value, bound };
}

/** What these groups fill under the event's distance: with every row in use, and with every other row closed. */
export function fillApart(
  event: SaleEvent,
  stretches: readonly Stretch[],
  groups: number[],
): Record<'planned' | 'everyOtherRow', Filled> {
  const byRows = [0, 1].map((skipped) => fill(event, openRows(event, stretches, skipped), groups));
  const { people } = bestOf(byRows, (each) => each.people);
  const planned = fill(event, stretches, groups);
  return {
    // Closing rows is one way to keep the distance.
    planned: { ...planned, people: Math.max(planned.people, people) },
    everyOtherRow: { people, bound: Math.max(...byRows.map(({ bound }) => bound)) },
  };
}
