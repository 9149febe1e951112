// Finds the line or the table that is nearest to the seat that a buyer tapped.
import { ON_OFFER } from '../../../policy/offers/offer-letters';
import type { Table } from '../../../venue/furniture';
import type { Hall } from '../../../venue/hall';
import type { Stretch } from '../../../venue/seating';
import { seatsIn } from '../../seats';
import { askOf, isWithin } from '../claim';
import { explanationBy, type Finder, isForPolicy, placementBy, type Search } from '../placement';
import { isOrdinaryInRow, openSeats } from '../vacancy';
import { OTHER_FLOOR } from './nearness';
import { StretchTree } from './stretch-tree';
import { chairsAt, tablesOnOffer, tablesThatFit } from './tables';
import { WheelchairParty } from './wheelchair-party';

/** From a seat to the middle of the line that starts at `first`, in seat widths. */
export function distanceToLine(hall: Hall, seat: number, first: number, size: number): number {
  const { seats } = hall;
  const from = hall.seatAt(seat);
  // A line with an odd number of seats has one in the middle, and then these two are the same.
  const one = seats[first + ((size - 1) >> 1)];
  const other = seats[first + (size >> 1)];
  const across = (one.x + other.x) / 2 - from.x;
  const deep = (one.y + other.y) / 2 - from.y;
  return Math.sqrt(across * across + deep * deep) + (one.level === from.level ? 0 : OTHER_FLOOR);
}

/** The nearest of the lines that it has been shown. Of two that are as near, the earlier in the hall wins. */
class NearestLine {
  distance = Infinity;
  private first = -1;

  constructor(private readonly search: Search) {}

  get seats(): number[] | undefined {
    return this.first < 0 ? undefined : seatsIn({ first: this.first, size: this.search.claim.size });
  }

  /** Gives how much farther this line is than the nearest. `suits` is asked only of a line that would be the nearest. */
  consider(first: number, suits: (first: number) => boolean = () => true): number {
    const { event, claim } = this.search;
    const distance = distanceToLine(event.hall, claim.near!, first, claim.size);
    const isNearer = distance < this.distance || (distance === this.distance && first < this.first);
    if (isNearer && suits(first)) {
      this.distance = distance;
      this.first = first;
    }
    return distance - this.distance;
  }
}

/** Searches the seats on general sale. `lettersOf` gives a stretch's letters in an offer, where that counts. */
function nearestOnSale(search: Search, lettersOf?: (stretch: Stretch) => Uint8Array): number[] | undefined {
  const { event, seating, claim } = search;
  const { size, category } = claim;
  const nearest = new NearestLine(search);
  const isAsked = (first: number): boolean =>
    claim.section === undefined || seatsIn({ first, size }).every((seat) => isWithin(event, claim, seat));
  StretchTree.of(seating).searchOutward(event.hall.seats[claim.near!], size, (stretch, longestStep) => {
    if (category !== undefined && stretch.category !== category) return nearest.distance;
    const isOnOffer = (first: number): boolean =>
      !lettersOf || lettersOf(stretch)[first - stretch.first] === ON_OFFER;
    const suits = (first: number): boolean => isAsked(first) && isOnOffer(first);
    for (let first = stretch.first; first + size <= stretch.first + stretch.length;) {
      const farther = nearest.consider(first, suits);
      // A line comes at most one step nearer with each seat, so the next few cannot be the nearest either.
      first += farther > longestStep ? Math.floor(farther / longestStep) : 1;
    }
    return nearest.distance;
  });
  return nearest.seats;
}

function nearestWithWheelchairs(search: Search): number[] | undefined {
  const nearest = new NearestLine(search);
  for (const [first] of new WheelchairParty(search).lines()) nearest.consider(first);
  return nearest.seats;
}

/** The first seat of every line in a row that the party fits in, among the seats that are open to it. */
export function* startsThatFit(search: Search): Generator<number> {
  const { event, claim, vacancy } = search;
  const { hall, categoryOf } = event;
  const open = openSeats(
    search,
    vacancy,
    (seat) => isOrdinaryInRow(search, seat) && isWithin(event, claim, seat),
  );
  let together = 0;
  for (const [at, seat] of open.entries()) {
    const before = seat - 1;
    const goesOn =
      open[at - 1] === before &&
      hall.runOf[before] === hall.runOf[seat] &&
      categoryOf[before] === categoryOf[seat];
    together = goesOn ? together + 1 : 1;
    if (together >= claim.size) yield seat + 1 - claim.size;
  }
}

function nearestOpen(search: Search): number[] | undefined {
  const nearest = new NearestLine(search);
  for (const first of startsThatFit(search)) nearest.consider(first);
  return nearest.seats;
}

/** The nearer of a line in a row and one of these tables. A table is as near as its nearest chair. */
function lineOrTable(search: Search, line: number[] | undefined, tables: Table[]): number[] | undefined {
  const { event, claim } = search;
  const distanceTo = (first: number, size: number): number =>
    distanceToLine(event.hall, claim.near!, first, size);
  let nearest: Table | undefined;
  let least = line ? distanceTo(line[0], line.length) : Infinity;
  for (const table of tables) {
    for (let chair = table.first; chair < table.first + table.seats; chair++) {
      const distance = distanceTo(chair, 1);
      if (distance < least) [nearest, least] = [table, distance];
    }
  }
  return nearest ? chairsAt(search, nearest, distanceTo) : line;
}

/** The nearest place on offer. Each buyer's search sees the picks before it, so two who tap one spot are both seated. */
export const nearestOnOffer: Finder = (search) => {
  const { policy, claim, nowMs } = search;
  if (!claim.isWeighed || !isForPolicy(search) || !policy?.offerTo) return undefined;
  const lettersOf = policy.offerTo(askOf(claim), nowMs);
  const line = lettersOf && nearestOnSale(search, lettersOf);
  const seats = lineOrTable(search, line, tablesOnOffer(search));
  return seats && { seats, explanation: explanationBy('near', search), isWeighed: true };
};

/** The nearest line that fits, for a party that the offer does not bind. */
export const nearestFitting: Finder = (search) => {
  const { claim, vacancy } = search;
  if (claim.wheelchairs > 0) return placementBy('wheelchair', search, nearestWithWheelchairs(search));
  if (claim.isWeighed && !claim.own && isForPolicy(search)) return undefined;
  const line = vacancy.isOnSale ? nearestOnSale(search) : nearestOpen(search);
  const tables = tablesThatFit(search).map(({ table }) => table);
  return placementBy('near', search, lineOrTable(search, line, tables));
};
