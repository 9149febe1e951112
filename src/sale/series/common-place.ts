// Finds seats that a party can have on every night. Seats are matched by their labels, and numbered as on the first night.
// The generators yield between nights, since a hundred stadiums take long.
import { sumOf } from '../../common/lists';
import { matchByLabel, type SeatMatch } from '../../event/edits';
import { personValue } from '../../policy/group-rules';
import { TUNING } from '../../policy/tuning';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, Seating } from '../../venue/seating';
import { claimOf, type Wish } from '../placing/claim';
import { distanceToLine } from '../placing/finders/near';
import { place } from '../placing/place';
import { isRefusal, type Placement } from '../placing/placement';
import { labelsOf, linesOf, seatsIn } from '../seats';
import type { Night } from './night';

/** A night that could seat the party by itself. `match` gives its number for each seat of the first night. */
interface MatchedNight extends Night {
  alone: Placement;
  match: SeatMatch;
}

/** Gives a position in a list of that length, whose best item comes first. */
export type PickOne = (length: number) => number;

/** By first seat: what the line costs over all the nights. */
function* totalCosts(nights: MatchedNight[], size: number): Generator<void, Float64Array> {
  const totals = new Float64Array(nights[0].event.hall.seats.length);
  for (const { costs, match } of nights) {
    for (let first = 0; first < totals.length; first++) {
      const there = match[first] ?? -1;
      let isSameLine = there >= 0;
      for (let next = 1; isSameLine && next < size; next++) isSameLine = match[first + next] === there + next;
      totals[first] += isSameLine ? (costs?.[there] ?? Infinity) : Infinity;
    }
    yield;
  }
  return totals;
}

/**
 * The first seats of the lines that every night sells, best first. Categories come in their order, as for one night.
 * The line that a night would give by itself has the event's taste in it, and so wins where it costs hardly more.
 */
function rankLines(nights: MatchedNight[], { size, near }: Wish, totals: Float64Array): number[] {
  const [{ event }] = nights;
  const { hall, categoryOf } = event;
  const firsts = [...totals.keys()].filter((first) => totals[first] < Infinity);
  if (near) {
    const seat = hall.indexOf(near)!;
    const away = (first: number): number => distanceToLine(hall, seat, first, size);
    // Lines lie in rows, and a party that points at a table wants the finders to look at tables too.
    return hall.tableOf(seat) ? [] : firsts.sort((a, b) => away(a) - away(b));
  }
  const favourites = new Set(
    nights
      .filter(({ event: own, alone }) => linesOf(own.hall, alone.seats).length === 1)
      .map(({ alone, match }) => match.indexOf(alone.seats[0])),
  );
  const leeway =
    sumOf(nights, (night) => night.event.seatPreference + TUNING.negligible) * personValue(event);
  for (const first of favourites) totals[first] -= leeway;
  const fromStage = (first: number): number => hall.distance[first + (size >> 1)];
  return firsts.sort(
    (a, b) => categoryOf[a] - categoryOf[b] || totals[a] - totals[b] || fromStage(a) - fromStage(b),
  );
}

/** Blocks the seats that are not open on one more night. */
function narrowed(occupancy: Uint8Array, { open, match }: MatchedNight): Uint8Array {
  return occupancy.map((state, seat) => (open[match[seat] ?? -1] ? state : BLOCKED));
}

/** Places the party with the ordinary finders, in a hall where only the seats that are open on those nights are free. */
function placeAmong({ event }: Night, occupancy: Uint8Array, wish: Wish): number[] | undefined {
  const state = { event, seating: new Seating(event, occupancy) };
  // The seats of an allocation or of the house are in `occupancy` already.
  const override = wish.override || wish.house;
  const outcome = place(state, claimOf(state, { ...wish, allocation: undefined, house: false, override }), 0);
  return isRefusal(outcome) ? undefined : outcome.seats;
}

/** A place whose seats are each open on as many nights as can be. */
function* mostOpenPlace(nights: MatchedNight[], wish: Wish): Generator<void, number[]> {
  const openOn = new Uint8Array(nights[0].event.hall.size);
  for (const { open, match } of nights) {
    for (let seat = 0; seat < openOn.length; seat++) openOn[seat] += open[match[seat] ?? -1] ?? 0;
    yield;
  }
  for (let least = nights.length - 1; least > 0; least--) {
    const occupancy = openOn.map((count) => (count >= least ? EMPTY : BLOCKED));
    const seats = placeAmong(nights[0], occupancy, wish);
    if (seats) return seats;
    yield;
  }
  return [];
}

/**
 * Takes in the nights one by one, and returns those that would leave no common place. It begins with those that agree on
 * a place, so that one odd night is named rather than all the others.
 */
function* nightsInTheWay(nights: MatchedNight[], wish: Wish): Generator<void, Night[]> {
  const seats = yield* mostOpenPlace(nights, wish);
  const agrees = ({ open, match }: MatchedNight): number =>
    Number(seats.every((seat) => open[match[seat] ?? -1]));
  const inTheWay = new Set<Night>();
  let occupancy: Uint8Array = new Uint8Array(nights[0].event.hall.size).fill(EMPTY);
  for (const night of [...nights].sort((a, b) => agrees(b) - agrees(a))) {
    const next = narrowed(occupancy, night);
    if (placeAmong(nights[0], next, wish)) occupancy = next;
    else inTheWay.add(night);
    yield;
  }
  return nights.filter((night) => inTheWay.has(night));
}

/** For nights that could each seat the party: the seats that it should have on all of them, or the nights in the way. */
export function* commonPlace(
  looked: Night[],
  wish: Wish,
  pick: PickOne = () => 0,
): Generator<void, { seats: SeatLabel[] } | { inTheWay: Night[] }> {
  const { hall } = looked[0].event;
  const nights: MatchedNight[] = [];
  for (const night of looked) {
    nights.push({ ...night, alone: night.alone as Placement, match: matchByLabel(hall, night.event.hall) });
    yield;
  }
  const lines = rankLines(nights, wish, yield* totalCosts(nights, wish.size));
  if (lines.length > 0)
    return { seats: labelsOf(hall, seatsIn({ first: lines[pick(lines.length)], size: wish.size })) };

  let occupancy: Uint8Array = new Uint8Array(hall.size).fill(EMPTY);
  for (const night of nights) {
    occupancy = narrowed(occupancy, night);
    yield;
  }
  const seats = placeAmong(nights[0], occupancy, wish);
  return seats ? { seats: labelsOf(hall, seats) } : { inTheWay: yield* nightsInTheWay(nights, wish) };
}
