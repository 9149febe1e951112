// The finders for a party that has seats and wants more.
import { areTogether, inHallOrder, seatsIn } from '../../seats';
import { isLegal, sparesKeptSeats } from '../admission';
import { isWithin } from '../claim';
import type { HallState } from '../hall-state';
import { type Finder, placementBy } from '../placement';
import { isOrdinary } from '../vacancy';
import { withMoreSeats } from './parts';

export function isInParts({ event }: HallState, own: ReadonlySet<number>): boolean {
  return own.size > event.maxGroup || !areTogether(event.hall, [...own]);
}

/** The line around the party's own seats: against a neighbour or an aisle where it can, so as to leave room whole. */
export const growingInPlace: Finder = (search) => {
  const { event, claim, vacancy } = search;
  const { runOf } = event.hall;
  const { size } = claim;
  const own = inHallOrder(claim.own!);
  const run = runOf[own[0]];
  if (run === undefined) return undefined;
  const lines: number[][] = [];
  for (let first = own[0]; first + size > own.at(-1)!; first--)
    if (runOf[first] === run && runOf[first + size - 1] === run) lines.push(seatsIn({ first, size }));

  const isOpenInRun = (seat: number): number => Number(runOf[seat] === run && vacancy.isOpen(seat));
  const openSides = (line: number[]): number => isOpenInRun(line[0] - 1) + isOpenInRun(line.at(-1)! + 1);
  const seats = lines
    .sort((a, b) => openSides(a) - openSides(b))
    .find((line) => isLegal(search, line) && sparesKeptSeats(search, line));
  return placementBy('amended', search, seats);
};

/** At a table the newcomers take any open chairs, since those need not be neighbours. */
export const growingAtTable: Finder = (search) => {
  const { event, claim, vacancy } = search;
  const own = inHallOrder(claim.own!);
  const table = event.hall.tableOf(own[0]);
  if (!table) return undefined;
  const isForNewcomer = (seat: number): boolean =>
    !claim.own!.has(seat) &&
    vacancy.isOpen(seat) &&
    !event.companions.seatsOf.has(seat) &&
    sparesKeptSeats(search, [...own, seat]);
  const spare = seatsIn({ first: table.first, size: table.seats }).filter(isForNewcomer);
  return placementBy('amended', search, [...own, ...spare].slice(0, claim.size));
};

/** With `split`, the party keeps all its seats, and the newcomers sit as near as they can. */
export const withAnotherPart: Finder = (search) => {
  const { event, claim, vacancy } = search;
  if (!claim.split) return undefined;
  const own = inHallOrder(claim.own!);
  const isOpen = (seat: number): boolean =>
    vacancy.isOpen(seat) &&
    isOrdinary(search, seat) &&
    (claim.wheelchairs > 0 || isWithin(event, claim, seat));
  return placementBy('amended', search, withMoreSeats(event.hall, own, claim.size - own.length, isOpen));
};

/** Asks other finders for seats in the section where the party sits now. */
export function withinOwnSection(finders: Finder[]): Finder {
  return (search) => {
    const { event, claim } = search;
    if (claim.section !== undefined) return undefined;
    const { section } = event.hall.seatAt(Math.min(...claim.own!));
    if (section === '') return undefined;
    for (const find of finders) {
      const found = find({ ...search, claim: { ...claim, section } });
      if (found) return found;
    }
    return undefined;
  };
}
