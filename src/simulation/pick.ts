import type { Hall } from '../venue/hall';
import type { Point } from '../venue/schema';
import type { Seating } from '../venue/seating';

interface FreePlace {
  first: number;
  /** Whether it leaves one usable seat on its own. */
  strands: boolean;
}

export function freePlaces(seating: Seating, size: number, category?: number): FreePlace[] {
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
