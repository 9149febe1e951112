// How near the parts of a party are, in seat widths.
import { sumOf } from '../../../common/lists';
import type { Slot } from '../../../venue/slot';
import type { Hall } from '../../../venue/hall';

/** Added between sections, which may be walled off from each other. Raising it keeps more parties in one section. */
const OTHER_SECTION = 0.5;
/** Added between floors. It is so large that any seat on the same floor counts as nearer. */
export const OTHER_FLOOR = 200;
/** An aisle parts people less than as many seats of strangers would. Raising this makes parts across one rarer. */
const AISLE_SHARE = 0.5;
/** Two ends of a row that are farther apart than this are not taken to be across an aisle. */
const WIDEST_AISLE = 5;

function endsRun(runOf: Int32Array, seat: number): boolean {
  return runOf[seat - 1] !== runOf[seat] || runOf[seat + 1] !== runOf[seat];
}

/** How far apart two seats feel to the people in them. */
export function walkBetween(hall: Hall, a: number, b: number): number {
  const { runOf } = hall;
  const one = hall.seatAt(a);
  const other = hall.seatAt(b);
  const straight = Math.sqrt((one.x - other.x) ** 2 + (one.y - other.y) ** 2);
  if (one.level !== other.level) return straight + OTHER_FLOOR;
  const isAcross =
    straight < WIDEST_AISLE &&
    runOf[a] !== runOf[b] &&
    one.row === other.row &&
    endsRun(runOf, a) &&
    endsRun(runOf, b);
  if (isAcross) return Math.max(1, AISLE_SHARE * straight);
  return one.section === other.section ? straight : straight + OTHER_SECTION;
}

/** From a seat to the nearest of a line, which is taken to be straight. */
export function walkToLine(hall: Hall, seat: number, { first, size }: Slot): number {
  const from = hall.seatAt(seat);
  const start = hall.seatAt(first);
  const end = hall.seatAt(first + size - 1);
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const along = ((from.x - start.x) * dx + (from.y - start.y) * dy) / (dx * dx + dy * dy) || 0;
  return walkBetween(hall, seat, first + Math.round(Math.max(0, Math.min(1, along)) * (size - 1)));
}

function walkBetweenLines(hall: Hall, a: Slot, b: Slot): number {
  const fromEnds = ({ first, size }: Slot, line: Slot): number =>
    Math.min(walkToLine(hall, first, line), walkToLine(hall, first + size - 1, line));
  return Math.min(fromEnds(a, b), fromEnds(b, a));
}

/** The walks that link each line to the nearest of those before it. */
export function walkThrough(hall: Hall, lines: Slot[]): number {
  let total = 0;
  for (let at = 1; at < lines.length; at++) {
    let least = Infinity;
    for (let before = 0; before < at; before++)
      least = Math.min(least, walkBetweenLines(hall, lines[before], lines[at]));
    total += least;
  }
  return total;
}

/** The root mean square of the seats' distances from their middle. */
export function spreadOf({ seats: all }: Hall, seats: number[]): number {
  const mean = (valueOf: (seat: number) => number): number => sumOf(seats, valueOf) / seats.length;
  const [x, y] = [mean((seat) => all[seat].x), mean((seat) => all[seat].y)];
  return Math.sqrt(mean((seat) => (all[seat].x - x) ** 2 + (all[seat].y - y) ** 2));
}
