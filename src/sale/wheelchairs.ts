import type { SaleEvent } from '../event/event';
import type { Ask } from '../policy/verdict';
import type { Hall } from '../venue/hall';
import type { Seating } from '../venue/seating';
import { countKept, countWheelchairPlaces } from './placement';

const placesByHall = new WeakMap<Hall, number[]>();

function wheelchairPlaces(hall: Hall): number[] {
  if (!placesByHall.has(hall)) {
    placesByHall.set(
      hall,
      hall.seats.flatMap(({ wheelchair }, index) => (wheelchair ? [index] : [])),
    );
  }
  return placesByHall.get(hall)!;
}

/** Free wheelchair places that a group here would put inside its gap. */
function placesLost({ hall, gap }: SaleEvent, seating: Seating, first: number, size: number): number {
  let lost = 0;
  for (let offset = 1; offset <= gap; offset++) {
    for (const seat of [first - offset, first + size - 1 + offset]) {
      if (hall.runOf[seat] === hall.runOf[first] && hall.seats[seat].wheelchair && seating.isFree(seat))
        lost++;
    }
  }
  return lost;
}

/**
 * Where a group with wheelchairs sits: on exactly that many places, with its companions beside them.
 * It spoils the fewest other places, then takes the fewest ordinary seats, then is nearest the stage.
 */
export function findWheelchairSeats(
  event: SaleEvent,
  seating: Seating,
  size: number,
  wheelchairs: number,
  category?: string,
): number | undefined {
  const { hall } = event;
  const options: { first: number; lost: number; kept: number; distance: number }[] = [];
  for (const place of wheelchairPlaces(hall)) {
    if (!seating.isFree(place) || (category !== undefined && (hall.seats[place].category ?? '') !== category))
      continue;
    for (let first = Math.max(0, place - size + 1); first <= place; first++) {
      if (!seating.fits(first, size) || countWheelchairPlaces(hall, first, size) !== wheelchairs) continue;
      const lost = placesLost(event, seating, first, size);
      options.push({ first, lost, kept: countKept(event, first, size), distance: hall.distance[place] });
    }
  }
  return options.sort((a, b) => a.lost - b.lost || b.kept - a.kept || a.distance - b.distance)[0]?.first;
}

/** Every place that has just the wheelchair places which a group needs. */
export function wheelchairStarts(event: SaleEvent, seating: Seating, ask: Ask): number[] {
  const { hall, categories } = event;
  const { size, wheelchairs, category, section } = ask;
  return wheelchairPlaces(hall)
    .filter(
      (place) => category === undefined || (hall.seats[place].category ?? '') === categories[category].name,
    )
    .filter((place) => section === undefined || hall.seats[place].section === section)
    .flatMap((place) => Array.from({ length: size }, (_, before) => place - before))
    .filter((first) => seating.fits(first, size) && countWheelchairPlaces(hall, first, size) === wheelchairs);
}
