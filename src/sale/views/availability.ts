// What is left, for clerks.
import { sumOf } from '../../common/lists';
import { KEPT } from '../../event/categories';
import { claimOf } from '../placing/claim';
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

interface AreaCount {
  name: string;
  capacity: number;
  free: number;
}

export function countAreas({ event, seating }: Sale): AreaCount[] {
  return event.hall.areas.map((area) => ({
    name: area.name,
    capacity: area.capacity,
    free: seating.freeIn(area),
  }));
}

/** What is free in all, by category and by section. Each list is narrowed by the other's filter. */
export function countFree(
  sale: Sale,
  wanted: Pick<BookingRequest, 'category' | 'section' | 'area'> = {},
): { free: number; categories: FreeCount[]; sections: FreeCount[]; areas: AreaCount[] } {
  const { event, seating } = sale;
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
    const isOpen = seating.isFree(seat) && categoryOf[seat] !== KEPT;
    const table = hall.tableOf(seat);
    // The free chairs at a table are together even where they are not neighbours.
    if (table) together = (seat === table.first ? 0 : together) + Number(isOpen);
    else if (isOpen) together = goesOn ? together + 1 : 1;
    else together = 0;
    if (!sections.has(section)) sections.set(section, emptyCount(section));
    const inCategory = (wanted.category ?? category) === category;
    const inSection = (wanted.section ?? section) === section;
    if (inSection) count(categories.get(category)!, seat);
    if (inCategory) count(sections.get(section)!, seat);
    if (inCategory && inSection && seating.isFree(seat)) free++;
  });
  const standing = claimOf(sale, {
    size: 1,
    category: wanted.category,
    section: wanted.section,
    area: wanted.area,
  }).areas;
  return {
    free: standing ? sumOf(standing, (area) => seating.freeIn(area)) : free,
    categories: [...categories.values()],
    sections: [...sections.values()],
    areas: countAreas(sale),
  };
}

function emptyCount(name: string): FreeCount {
  return { name, seats: 0, free: 0, kept: 0, wheelchairPlaces: 0, together: 0 };
}
