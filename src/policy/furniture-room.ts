import { sumOf } from '../common/lists';
import type { SaleEvent } from '../event/event';
import type { Seating } from '../venue/seating';

/** The free seats at a category's tables or, in a hall without seats, the free places of its areas. */
export function furnitureRoomOf({ hall, categories }: SaleEvent, seating: Seating, category: number): number {
  const { name } = categories[category];
  if (hall.seats.length > 0) return hall.tables.length === 0 ? 0 : seating.freeTables.seatsIn(name);
  return sumOf(hall.areas, (area) => ((area.category ?? '') === name ? seating.freeIn(area) : 0));
}
