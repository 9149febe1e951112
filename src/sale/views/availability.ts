// What is left, for clerks.
import { KEPT } from '../../event/categories';
import type { Sale } from '../state/sale';
import type { BookingRequest } from '../schema';

interface FreeCount {
  name: string;
  seats: number;
  free: number;
  kept: number;
  wheelchairPlaces: number;
  together: number;
}

/** What is free in all, by category and by section. Each list is narrowed by the other's filter. */
export function countFree(
  { event, seating }: Sale,
  wanted: Pick<BookingRequest, 'category' | 'section'> = {},
): { free: number; categories: FreeCount[]; sections: FreeCount[] } {
  const { hall, categoryOf } = event;
  const categories = new Map(event.categories.map(({ name }) => [name, emptyCount(name)]));
  const sections = new Map<string, FreeCount>();
  let [free, together] = [0, 0];
  const count = (counted: FreeCount, seat: number): void => {
    counted.seats++;
    if (!seating.isFree(seat)) return;
    counted.free++;
    if (categoryOf[seat] === KEPT) counted.kept++;
    if (hall.seats[seat].wheelchair) counted.wheelchairPlaces++;
    counted.together = Math.max(counted.together, together);
  };
  hall.seats.forEach(({ category = '', section }, seat) => {
    const goesOn =
      hall.runOf[seat] === hall.runOf[seat - 1] &&
      categoryOf[seat] === categoryOf[seat - 1] &&
      section === hall.seats[seat - 1].section;
    if (!seating.isFree(seat) || categoryOf[seat] === KEPT) together = 0;
    else together = goesOn ? together + 1 : 1;
    if (!sections.has(section)) sections.set(section, emptyCount(section));
    const inCategory = (wanted.category ?? category) === category;
    const inSection = (wanted.section ?? section) === section;
    if (inSection) count(categories.get(category)!, seat);
    if (inCategory) count(sections.get(section)!, seat);
    if (inCategory && inSection && seating.isFree(seat)) free++;
  });
  return { free, categories: [...categories.values()], sections: [...sections.values()] };
}

function emptyCount(name: string): FreeCount {
  return { name, seats: 0, free: 0, kept: 0, wheelchairPlaces: 0, together: 0 };
}
