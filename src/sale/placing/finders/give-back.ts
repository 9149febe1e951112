// Chooses which of its seats a party keeps when it only gives some back.
import { bestOf } from '../../../common/lists';
import { EMPTY } from '../../../venue/seating';
import type { Slot } from '../../../venue/slot';
import { inHallOrder, linesOf, seatsIn, wheelchairPlacesAmong } from '../../seats';
import { isLegal } from '../admission';
import { isWithin } from '../claim';
import { type Finder, placementBy, type Search } from '../placement';
import { walkBetween } from './nearness';
import { seatsBeside } from './parts';

/** How many seats each line keeps: the first lines stay whole, and nobody is left alone who need not be. */
function sharesOf(lines: Slot[], size: number): number[] {
  const shares: number[] = [];
  let left = size;
  for (const line of lines) {
    const share = Math.min(line.size, left);
    shares.push(share);
    left -= share;
  }
  const last = shares.findLastIndex((share) => share > 0);
  const giver = shares.findIndex((share) => share > 2);
  if (shares[last] === 1 && lines[last].size > 1 && giver >= 0) {
    shares[giver]--;
    shares[last]++;
  }
  return shares;
}

/** How many empty seats follow in the run, from this one on in one direction. */
function countEmpty({ event, seating }: Search, run: number | undefined, from: number, step: 1 | -1): number {
  // Standing places are in no run, and which of them are given back does not matter.
  if (run === undefined) return 0;
  let seat = from;
  while (event.hall.runOf[seat] === run && seating.occupancy[seat] === EMPTY) seat += step;
  return Math.abs(seat - from);
}

/** Of one line: the seats with the wheelchair places wanted, such that those given back join the most empty ones. */
function keptOfLine(search: Search, line: Slot, size: number, wheelchairs: number): number[] {
  const { hall } = search.event;
  const run = hall.runOf[line.first];
  const starts = seatsIn({ first: line.first, size: line.size - size + 1 });
  const hasMoreRoomBefore =
    countEmpty(search, run, line.first - 1, -1) > countEmpty(search, run, line.first + line.size, 1);
  if (hasMoreRoomBefore) starts.reverse();
  const options = starts.map((first) => seatsIn({ first, size }));
  return bestOf(options, (seats) => -Math.abs(wheelchairPlacesAmong(hall, seats).length - wheelchairs));
}

/** Gives back from the ends of the lines: the shortest lines first, and those with a wheelchair place last. */
function fromTheEnds(search: Search, usable: number[]): number[] {
  const { hall } = search.event;
  const { size, wheelchairs } = search.claim;
  const hasPlace = (line: Slot): number =>
    Number(wheelchairs > 0 && wheelchairPlacesAmong(hall, seatsIn(line)).length > 0);
  const lines = linesOf(hall, usable).sort((a, b) => hasPlace(b) - hasPlace(a) || b.size - a.size);
  const kept: number[] = [];
  sharesOf(lines, size).forEach((share, at) => {
    const placesWanted = wheelchairs - wheelchairPlacesAmong(hall, kept).length;
    if (share > 0) kept.push(...keptOfLine(search, lines[at], share, placesWanted));
  });
  return kept;
}

/** Keeps the wheelchair places and the seats nearest to them, even if that gives back seats in the middle. */
function aroundThePlaces({ event, claim }: Search, own: number[]): number[] {
  const { hall } = event;
  const places = wheelchairPlacesAmong(hall, own)
    .filter((place) => isWithin(event, claim, place))
    .slice(0, claim.wheelchairs);
  if (places.length === 0) return [];
  const others = new Set(own.filter((seat) => !places.includes(seat) && !event.companions.seatsOf.has(seat)));
  const beside = seatsBeside(hall, places, claim.size - places.length, (seat) => others.has(seat));
  const fromFirstPlace = (seat: number): number => walkBetween(hall, places[0], seat);
  const rest = [...others]
    .filter((seat) => !beside.includes(seat))
    .sort((a, b) => fromFirstPlace(a) - fromFirstPlace(b));
  return [...places, ...beside, ...rest].slice(0, claim.size);
}

/** Finds nothing where the party would need any seat that it does not have. */
export const givingBack: Finder = (search) => {
  const { event, claim } = search;
  const own = inHallOrder(claim.own!);
  if (claim.size > own.length) return undefined;
  const isUsable = (seat: number): boolean =>
    isWithin(event, claim, seat) && !event.companions.seatsOf.has(seat);
  const usable = claim.wheelchairs > 0 ? own : own.filter(isUsable);
  if (usable.length < claim.size) return undefined;
  const seats = [fromTheEnds(search, usable), aroundThePlaces(search, own)].find((each) =>
    isLegal(search, each),
  );
  return placementBy('amended', search, seats);
};
