// What is left, for clerks.
import { KEPT } from '../../event/categories';
import type { Sale } from '../state/sale';
import type { BookingRequest } from '../schema';

interface Area {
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
): { free: number; categories: Area[]; sections: Area[] } {
  const { hall, categoryOf } = event;
  const categories = new Map(event.categories.map(({ name }) => [name, emptyArea(name)]));
  const sections = new Map<string, Area>();
  let [free, together] = [0, 0];
  const count = (area: Area, seat: number): void => {
    area.seats++;
    if (!seating.isFree(seat)) return;
    area.free++;
    if (categoryOf[seat] === KEPT) area.kept++;
    if (hall.seats[seat].wheelchair) area.wheelchairPlaces++;
    area.together = Math.max(area.together, together);
  };
  hall.seats.forEach(({ category = '', section }, seat) => {
    const goesOn =
      hall.runOf[seat] === hall.runOf[seat - 1] &&
      categoryOf[seat] === categoryOf[seat - 1] &&
      section === hall.seats[seat - 1].section;
    together = seating.isFree(seat) && categoryOf[seat] !== KEPT ? (goesOn ? together : 0) + 1 : 0;
    if (!sections.has(section)) sections.set(section, emptyArea(section));
    const inCategory = (wanted.category ?? category) === category;
    const inSection = (wanted.section ?? section) === section;
    if (inSection) count(categories.get(category)!, seat);
    if (inCategory) count(sections.get(section)!, seat);
    if (inCategory && inSection && seating.isFree(seat)) free++;
  });
  return { free, categories: [...categories.values()], sections: [...sections.values()] };
}

function emptyArea(name: string): Area {
  return { name, seats: 0, free: 0, kept: 0, wheelchairPlaces: 0, together: 0 };
}
