// Which of its seats a party keeps when it only gives some back.
import { bestOf } from '../../common/lists';
import type { Slot } from '../../venue/slot';
import { EMPTY } from '../../venue/seating';
import { hasPlacesFor, isWithin, type SaleAsk } from './ask';
import { countWheelchairPlaces, linesOf, seatsIn } from './placement';
import type { Sale } from '../state/sale';
import type { Amendment } from '../schema';

/** How many seats each line keeps: the first stay whole, and nobody is left alone who need not be. */
function shares(lines: Slot[], size: number): number[] {
  const kept = lines.map((line) => {
    const share = Math.min(line.size, size);
    size -= share;
    return share;
  });
  const last = kept.findLastIndex((share) => share > 0);
  const giver = kept.findIndex((share) => share > 2);
  if (kept[last] === 1 && lines[last].size > 1 && giver >= 0) {
    kept[giver]--;
    kept[last]++;
  }
  return kept;
}

/** Of one line: the seats with the wheelchair places wanted, such that those given back join the most empty ones. */
function keptOfLine(
  { event: { hall }, seating }: Sale,
  line: Slot,
  size: number,
  wheelchairs: number,
): number[] {
  const emptyFrom = (seat: number, step: 1 | -1): number => {
    let count = 0;
    for (; hall.runOf[seat] === hall.runOf[line.first] && seating.occupancy[seat] === EMPTY; seat += step)
      count++;
    return count;
  };
  const starts = seatsIn({ first: line.first, size: line.size - size + 1 });
  if (emptyFrom(line.first - 1, -1) > emptyFrom(line.first + line.size, 1)) starts.reverse();
  const options = starts.map((first) => seatsIn({ first, size }));
  return bestOf(options, (seats) => -Math.abs(countWheelchairPlaces(hall, seats) - wheelchairs));
}

/** Nothing where the request takes more than giving back. */
export function seatsToKeep(
  sale: Sale,
  ask: SaleAsk & { own: Set<number> },
  request: Amendment,
): number[] | undefined {
  const { event } = sale;
  const { hall } = event;
  const { size, own, wheelchairs = 0 } = ask;
  if (ask.seats) return ask.seats.every((seat) => own.has(seat)) ? ask.seats : undefined;
  if (size > own.size) return undefined;

  const hasPlace = (line: Slot): number =>
    Math.sign(wheelchairs * countWheelchairPlaces(hall, seatsIn(line)));
  const lines = linesOf(hall, [...own]).sort((a, b) => hasPlace(b) - hasPlace(a) || b.size - a.size);
  const kept: number[] = [];
  shares(lines, size).forEach((share, at) => {
    if (share > 0)
      kept.push(...keptOfLine(sale, lines[at], share, wheelchairs - countWheelchairPlaces(hall, kept)));
  });
  const isThere = (seat: number): boolean => isWithin(event, ask, seat);
  const moves =
    (request.category !== undefined || request.section !== undefined) &&
    !(wheelchairs > 0 ? kept.some(isThere) : kept.every(isThere));
  return moves || (request.wheelchairs !== undefined && !hasPlacesFor(event, kept, wheelchairs))
    ? undefined
    : kept;
}
