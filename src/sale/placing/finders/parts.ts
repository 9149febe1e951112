// Seats a party in as few and as near parts as it can. The parts of one party keep no gap from each other.
import { sumOf } from '../../../common/lists';
import type { Slot } from '../../../venue/slot';
import type { Hall } from '../../../venue/hall';
import { spreadOf, walkBetween, walkThrough, walkToLine } from './nearness';
import { linesOf, seatsIn, underfilledTable } from '../../seats';

/** What makes a seating worse, in seat widths of walking between its parts. Raising one makes that fault rarer. */
const COSTS = {
  /** For each table that gets fewer than its `least`, which the admission would refuse. */
  belowLeast: 1e6,
  /** For each person who sits alone. */
  alone: 1000,
  /** For each part. The fewest parts win, unless they are this much farther apart than more parts would be. */
  part: 30,
  /** For each chair left empty at a table that goes whole, since nobody else can have it. */
  spareChair: 3,
  /** For each seat width that people are from the middle of the party, on average. */
  spread: 0.25,
  /** For each seat width between the party and the seat that it wants to be near. */
  fromWish: 1,
  // These only break ties.
  loneSeatLeft: 0.05,
  lineCutInTwo: 0.05,
  fromStage: 0.002,
};
/** One search looks at no more lines than this. Raising it finds nearer parts in a large hall, more slowly. */
export const MOST_LOOKS = 60_000;

/** After so many searches that left a table below its `least`, all such tables are left out. Raising it is slower. */
const MOST_TABLES_TRIED = 4;

export interface Parts {
  seats: number[];
  cost: number;
}

/** The lines of neighbouring seats that pass a test. */
function linesWhere(hall: Hall, isOpen: (seat: number) => boolean): Slot[] {
  const seats: number[] = [];
  for (let seat = 0; seat < hall.seats.length; seat++) if (isOpen(seat)) seats.push(seat);
  return linesOf(hall, seats);
}

/** The lengths of the fewest lines that hold the party, longest first; none if all do not. */
function fewestLengths(lines: Slot[], size: number): number[] {
  const lengths = Int32Array.from(lines, (line) => line.size)
    .sort()
    .reverse();
  let [count, room] = [0, 0];
  while (room < size && count < lengths.length) room += lengths[count++];
  return room < size ? [] : [...lengths.subarray(0, count)];
}

/**
 * As few lines as can hold the party, preferring those that come first. A line is taken if the party still fits in
 * that many lines with it, which is so when it is shorter than the line that it replaces by no more than is spare.
 */
function firstThatSuffice(lines: Slot[], size: number): Slot[] {
  const longest = fewestLengths(lines, size);
  let spare = sumOf(longest, (length) => length) - size;
  const chosen: Slot[] = [];
  for (const line of lines) {
    if (longest.length === 0) break;
    const replaced = longest.includes(line.size) ? longest.indexOf(line.size) : longest.length - 1;
    const loss = longest[replaced] - line.size;
    if (loss > spare) continue;
    spare -= loss;
    longest.splice(replaced, 1);
    chosen.push(line);
  }
  return chosen;
}

function leastAt(hall: Hall, { first }: Slot): number {
  return hall.tableOf(first)?.least ?? 1;
}

/** Drops the end seats that are farthest from the centre, leaving two in each part, or its table's least, where it can. */
function trim(hall: Hall, lines: Slot[], size: number, centre: number): Slot[] {
  const parts = lines.map((line) => ({ ...line }));
  for (let spare = sumOf(parts, (part) => part.size) - size; spare > 0; spare--) {
    const above = (least: number): Slot[] =>
      parts.filter((part) => part.size > Math.max(least, leastAt(hall, part)));
    const givers =
      [above(2), above(1)].find(({ length }) => length > 0) ?? parts.filter((part) => part.size > 1);
    let farthest = { part: parts[0], seat: -1, walk: -1 };
    for (const part of givers) {
      for (const seat of [part.first + part.size - 1, part.first]) {
        const walk = walkBetween(hall, centre, seat);
        if (walk > farthest.walk) farthest = { part, seat, walk };
      }
    }
    if (farthest.seat === farthest.part.first) farthest.part.first++;
    farthest.part.size--;
  }
  return parts;
}

function costOfRemains(hall: Hall, line: Slot, { first, size }: Slot): number {
  const table = hall.tableOf(first);
  if (table && !table.shared)
    return size < table.least ? COSTS.belowLeast : COSTS.spareChair * (line.size - size);
  const sides = [first - line.first, line.first + line.size - first - size].filter((left) => left > 0);
  const lone = sides.filter((left) => left === 1).length;
  return COSTS.loneSeatLeft * lone + (sides.length === 2 ? COSTS.lineCutInTwo : 0);
}

/** Nearest first: the lines that hold the party, and those that are no farther beyond than a part is worth. */
function linesNear(hall: Hall, lines: Slot[], size: number, centre: number): Slot[] {
  const walks = lines.map((line) => walkToLine(hall, centre, line));
  const roomWithin = (walk: number): number =>
    lines.reduce((room, line, at) => (walks[at] <= walk ? room + line.size : room), 0);
  // A rough bound first, so that only a stadium's nearer lines are sorted.
  let bound = 2;
  while (bound < Infinity && roomWithin(bound) < size) bound *= 2;
  const order = [...lines.keys()]
    .filter((at) => walks[at] <= bound + COSTS.part)
    .sort((a, b) => walks[a] - walks[b]);
  let needed = 0;
  for (let room = 0; room < size; needed++) room += lines[order[needed]].size;
  const reach = walks[order[needed - 1]] + COSTS.part;
  return order.filter((at) => walks[at] <= reach).map((at) => lines[at]);
}

/** The best seating found in the lines around one seat, and how many looks that took. */
function partsAround(
  hall: Hall,
  lines: Slot[],
  size: number,
  centre: number,
  beside: Slot[],
): Parts & { looks: number } {
  const chosen = firstThatSuffice(linesNear(hall, lines, size, centre), size);
  const parts = trim(hall, chosen, size, centre);
  const seats = parts.flatMap(seatsIn);
  const cost =
    sumOf(parts, (part) => COSTS.part + (part.size === 1 ? COSTS.alone : 0)) +
    walkThrough(hall, [...beside, ...parts]) +
    COSTS.spread * spreadOf(hall, seats) +
    sumOf([...parts.keys()], (at) => costOfRemains(hall, chosen[at], parts[at])) +
    (COSTS.fromStage * sumOf(seats, (seat) => hall.distance[seat])) / size;
  return { seats, cost, looks: lines.length + size + 2 * (parts.length + beside.length) ** 2 };
}

/** Without single seats, unless somebody has to sit alone anyway. */
function withoutSingles(lines: Slot[], size: number): Slot[] {
  const longer = lines.filter((line) => line.size > 1);
  const count = fewestLengths(longer, size).length;
  return count > 0 && size >= 2 * count ? longer : lines;
}

/** The seats to search around, likeliest first: the ends and middles of the longest lines, from the stage back. */
function centresOf(hall: Hall, lines: Slot[], size: number): number[] {
  const middleOf = (line: Slot): number => line.first + (line.size >> 1);
  const usable = (line: Slot): number => Math.min(size, line.size);
  return lines
    .toSorted((a, b) => usable(b) - usable(a) || hall.distance[middleOf(a)] - hall.distance[middleOf(b)])
    .flatMap((line) =>
      [line.first, middleOf(line), line.first + line.size - 1].slice(0, line.size > 1 ? 3 : 1),
    );
}

interface PartsOptions {
  /** The lines where some of the party is seated already. */
  beside?: Slot[];
  /** The seat that the party wants to be near. */
  around?: number;
  mostLooks?: number;
}

/** Seats for a party in these free lines, if they hold it. Tables whose `least` it cannot meet are left out. */
export function findParts(
  hall: Hall,
  free: Slot[],
  size: number,
  options: PartsOptions = {},
): Parts | undefined {
  let lines = free.filter((line) => leastAt(hall, line) <= Math.min(size, line.size));
  for (let tries = 1; ; tries++) {
    const found = searchParts(hall, lines, size, options);
    const table = found && underfilledTable(hall, found.seats);
    if (!table) return found;
    const isLeftOut = (line: Slot): boolean =>
      tries < MOST_TABLES_TRIED ? hall.tableOf(line.first) === table : leastAt(hall, line) > 1;
    lines = lines.filter((line) => !isLeftOut(line));
  }
}

/** A greedy search, started from one seat after another. */
function searchParts(
  hall: Hall,
  free: Slot[],
  size: number,
  { beside = [], around, mostLooks = MOST_LOOKS }: PartsOptions,
): Parts | undefined {
  if (sumOf(free, (line) => line.size) < size) return undefined;
  const lines = withoutSingles(free, size);
  if (around !== undefined) {
    const { seats, cost } = partsAround(hall, lines, size, around, beside);
    const fromWish = Math.min(...seats.map((seat) => walkBetween(hall, around, seat)));
    return { seats, cost: cost + COSTS.fromWish * fromWish };
  }
  let best: Parts | undefined;
  let looksLeft = mostLooks;
  for (const centre of centresOf(hall, beside.length > 0 ? beside : lines, size)) {
    const { looks, ...parts } = partsAround(hall, lines, size, centre, beside);
    if (parts.cost < (best?.cost ?? Infinity) - 1e-9) best = parts;
    looksLeft -= looks;
    if (looksLeft <= 0) break;
  }
  return best;
}

/** Up to `count` open seats that continue the lines of these seats, nearest first. */
export function seatsBeside(
  { runOf }: Hall,
  seats: readonly number[],
  count: number,
  isOpen: (seat: number) => boolean,
): number[] {
  const reached = new Set(seats);
  for (const seat of reached) {
    for (const next of [seat + 1, seat - 1]) {
      if (reached.size < seats.length + count && runOf[next] === runOf[seat] && isOpen(next))
        reached.add(next);
    }
  }
  return [...reached].slice(seats.length);
}

/** The seats with `count` open ones more: beside them as far as can be, and the rest in parts nearby. */
export function withMoreSeats(
  hall: Hall,
  seats: readonly number[],
  count: number,
  isOpen: (seat: number) => boolean,
): number[] | undefined {
  const withRest = (beside: number[]): number[] | undefined => {
    const seated = new Set([...seats, ...beside]);
    const free = linesWhere(hall, (seat) => !seated.has(seat) && isOpen(seat));
    const rest = findParts(hall, free, count - beside.length, { beside: linesOf(hall, [...seated]) });
    return rest && [...seated, ...rest.seats];
  };
  const beside = seatsBeside(hall, seats, count, isOpen);
  if (beside.length === count) return [...seats, ...beside];
  // Two may sit nearby, where one would be left over to sit alone.
  const paired = beside.length > 0 && beside.length === count - 1 ? withRest(beside.slice(0, -1)) : undefined;
  return paired && linesOf(hall, paired.slice(-2)).length === 1 ? paired : withRest(beside);
}
