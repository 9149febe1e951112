import type { HallState } from '../sale/placing/hall-state';
import { linesOf } from '../sale/seats';
import type { Hall } from '../venue/hall';
import type { Point } from '../venue/schema';
import type { Seating } from '../venue/seating';

interface FreePlace {
  first: number;
  /** Whether it leaves one usable seat on its own. */
  strands: boolean;
}

export function freePlaces(sale: HallState, size: number, category?: number): FreePlace[] {
  return [...placesInRows(sale.seating, size, category), ...placesAtTables(sale, size, category)];
}

/** One for each table that has enough free chairs side by side. */
function placesAtTables({ event, seating }: HallState, size: number, category?: number): FreePlace[] {
  const { hall, categories } = event;
  return hall.tables.flatMap((table) => {
    if (
      size < table.least ||
      (category !== undefined && categories[category].name !== (table.category ?? ''))
    )
      return [];
    const line = linesOf(hall, seating.freeSeatsAt(table)).find((each) => each.size >= size);
    return line ? [{ first: line.first, strands: table.shared && line.size === size + 1 }] : [];
  });
}

function placesInRows(seating: Seating, size: number, category?: number): FreePlace[] {
  const lone = seating.rules.gap + 1;
  return seating
    .stretches()
    .filter((stretch) => (category ?? stretch.category) === stretch.category)
    .flatMap(({ first, length }) =>
      Array.from({ length: Math.max(0, length - size + 1) }, (_, left) => ({
        first: first + left,
        strands: left === lone || length - size - left === lone,
      })),
    );
}

/** The first seat of the place whose middle is nearest a spot. */
export function nearestTo({ seats }: Hall, spot: Point, size: number, firsts: number[]): number | undefined {
  let [nearest, least] = [undefined as number | undefined, Infinity];
  for (const first of firsts) {
    const [one, other] = [seats[first], seats[first + size - 1]];
    const away = ((one.x + other.x) / 2 - spot.x) ** 2 + ((one.y + other.y) / 2 - spot.y) ** 2;
    if (away < least) [nearest, least] = [first, away];
  }
  return nearest;
}
