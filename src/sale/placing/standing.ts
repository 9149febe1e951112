// Whether a request is for standing places, and in which areas.
import type { Area } from '../../venue/furniture';
import type { Hall } from '../../venue/hall';
import type { Seat } from '../../venue/schema';
import type { AllocatedSeats } from '../state/allocations';

interface Wanted {
  category?: string;
  section?: string;
  allocation?: AllocatedSeats;
}

/** The pairs of a category and a section, either of which may be left open, that have seats. */
const seatedByHall = new WeakMap<Hall, Set<string>>();

const keyOf = (category: string | undefined, section: string | undefined): string =>
  JSON.stringify([category, section]);

function hasSeatsFor(hall: Hall, { category, section, allocation }: Wanted): boolean {
  if (allocation && allocation.seats[0] >= hall.seats.length) return false;
  if (!seatedByHall.has(hall)) {
    const keys = new Set<string>();
    let before: Seat | undefined;
    for (const seat of hall.seats) {
      const { category = '', section } = seat;
      if (before?.section === section && before.category === seat.category) continue;
      before = seat;
      keys.add(keyOf(undefined, undefined)).add(keyOf(category, undefined));
      keys.add(keyOf(undefined, section)).add(keyOf(category, section));
    }
    seatedByHall.set(hall, keys);
  }
  return seatedByHall.get(hall)!.has(keyOf(category, section));
}

export function suitsArea({ category, section }: Omit<Wanted, 'allocation'>, area: Area): boolean {
  const own = area.category ?? '';
  return (category ?? own) === own && (section ?? area.section) === area.section;
}

/** The area that all these places are in, if there is one. */
export function sharedArea(hall: Hall, seats: readonly number[]): Area | undefined {
  const area = hall.areaOf(seats[0]);
  return area && seats.every((seat) => hall.areaOf(seat) === area) ? area : undefined;
}

/**
 * For a request that names no area. A party that stands stays in its area. Any other gets standing places only where
 * the hall, or the category, section or allocation that it asks for, has no seats at all.
 */
export function impliedAreas(hall: Hall, wanted: Wanted, own?: ReadonlySet<number>): Area[] | undefined {
  const ownArea = own && sharedArea(hall, [...own]);
  const mayStay = ownArea && (wanted.allocation?.seats.some((seat) => hall.areaOf(seat) === ownArea) ?? true);
  if (mayStay && suitsArea(wanted, ownArea)) return [ownArea];
  if (hasSeatsFor(hall, wanted)) return undefined;
  const areas = hall.areas.filter((area) => suitsArea(wanted, area));
  return areas.length > 0 ? areas : undefined;
}
