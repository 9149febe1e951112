// What a picture of the seats means for the party that it was drawn for.
import { type Party, PICTURE_MARKS } from '../../api/seat-feed';
import type { TextName } from '../texts';
import type { Seats } from './link';

export interface Offer {
  /** The first seat of each place on offer, in the hall's order. */
  starts: number[];
  /** For each seat, 1 where it is part of such a place. */
  isOffered: Uint8Array;
  /** The positions of the standing areas on offer. */
  areas: number[];
  /** Seats and standing places that anyone could have. */
  free: number;
}

const offers = new WeakMap<Seats, Offer>();

/** The seats of the place that starts at `first`. At a table, it is the table that is on offer. */
export function placeAt({ floor, party, letters }: Seats, first: number): number[] {
  const table = floor.tableOf(first);
  if (!table) return Array.from({ length: party.size }, (_, step) => first + step);
  const chairs = Array.from({ length: table.seats }, (_, chair) => table.first + chair);
  return chairs.filter((seat) => letters[seat] !== PICTURE_MARKS.taken);
}

function readOffer(seats: Seats): Offer {
  const { floor, letters, party } = seats;
  const starts: number[] = [];
  const isOffered = new Uint8Array(letters.length);
  let free = 0;
  for (let seat = 0; seat < letters.length; seat++) {
    if (letters[seat] === PICTURE_MARKS.free) free++;
    if (letters[seat] !== PICTURE_MARKS.start) continue;
    free++;
    const isAtTable = floor.tableOf(seat) !== undefined;
    if (isAtTable && isOffered[seat]) continue;
    starts.push(seat);
    if (isAtTable) for (const chair of placeAt(seats, seat)) isOffered[chair] = 1;
    else isOffered.fill(1, seat, seat + party.size);
  }
  for (const area of seats.areas) free += area.free;
  const areas = [...seats.areas.keys()].filter((area) => seats.areas[area].isOnOffer);
  return { starts, isOffered, areas, free };
}

export function offerOf(seats: Seats): Offer {
  if (!offers.has(seats)) offers.set(seats, readOffer(seats));
  return offers.get(seats)!;
}

/** The place on offer that has this seat nearest its middle, which is what a tap there would hold. */
export function placeAround(seats: Seats, seat: number): number[] {
  if (!offerOf(seats).isOffered[seat]) return [];
  if (seats.floor.tableOf(seat)) return placeAt(seats, seat);
  const { size } = seats.party;
  const offCentre = (first: number): number => Math.abs(first + (size - 1) / 2 - seat);
  const [first] = Array.from({ length: size }, (_, step) => seat - size + 1 + step)
    .filter((start) => seats.letters[start] === PICTURE_MARKS.start)
    .sort((one, other) => offCentre(one) - offCentre(other));
  return placeAt(seats, first);
}

export function whyNotOffered(seats: Seats, party: Party, seat: number): TextName | undefined {
  const letter = seats.letters[seat];
  if (offerOf(seats).isOffered[seat]) return undefined;
  if (letter === PICTURE_MARKS.taken) return 'whyTaken';
  if (party.category !== undefined && party.category !== seats.floor.seats[seat].category)
    return 'whyOtherCategory';
  if (party.wheelchairs) return 'whyNoWheelchair';
  return letter === PICTURE_MARKS.kept ? 'whyKept' : 'whyNotOffered';
}
