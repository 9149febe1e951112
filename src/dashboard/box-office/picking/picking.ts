// The offer on the map, and the seats that a press there picks.
import type { Booking } from '../../../client';
import { LIMITS } from '../../../limits';
import type { Floor, Table } from '../../../map/floor';
import { isVacant, MARKS, stateAt } from '../../../map/symbols';
import { resized, type Wish, type Wishing } from '../selling/wish';

/** Where a party may sit: a letter per seat, as the server's `offer` gives them. */
export interface Places {
  size: number;
  starts: string;
}

const ON_OFFER = 'o';

const lineOf = (first: number, size: number): number[] => Array.from({ length: size }, (_, at) => first + at);

/** The seats as a clerk needs them: with no plan, and with the free ones that are on offer marked. */
export function counterMarks(marks: string, places?: Places): string {
  let offeredUntil = 0;
  return Array.from(marks, (mark, seat) => {
    if (places?.starts[seat] === ON_OFFER) offeredUntil = seat + places.size;
    const isFree = mark === MARKS.free || mark === MARKS.slot || mark === MARKS.slotStart;
    return !isFree ? mark : seat < offeredUntil ? MARKS.offered : MARKS.free;
  }).join('');
}

/** The hall as an allocation sees it: its own blocked seats are free, and every other free seat is blocked. */
export function marksWithin(marks: string, allocated: number[]): string {
  const members = new Set(allocated);
  return Array.from(marks, (mark, seat) => {
    if (members.has(seat)) return mark === MARKS.blocked ? MARKS.free : mark;
    return isVacant(stateAt(marks, seat)) ? MARKS.blocked : mark;
  }).join('');
}

export function hasSeats(booking?: Booking): booking is Booking {
  return booking?.status === 'held' || booking?.status === 'confirmed';
}

/** Tells which seats a party may ask for, given those that it has. Whether a gap is only its own is for the server to say. */
export function takeable(marks: string, own: number[], { house }: Wish): Wishing['canTake'] {
  return (seat) => {
    const state = stateAt(marks, seat);
    return (
      isVacant(state) ||
      own.includes(seat) ||
      (state === 'gap' && own.length > 0) ||
      (state === 'blocked' && house)
    );
  };
}

/**
 * The place that has all the `pressed` seats: one on offer if there is any, and else one that merely fits.
 * Of those it takes the one that starts nearest to them, so each place is reached by pressing its first seat.
 */
export function placeAt(
  floor: Floor,
  pressed: number[],
  { size, starts }: Places,
  canTake: Wishing['canTake'],
): number[] {
  const first = Math.min(...pressed);
  const lines = lineOf(0, size)
    .map((back) => lineOf(first - back, size))
    .filter((line) => pressed.every((seat) => line.includes(seat)));
  return (
    lines.find((line) => starts[line[0]] === ON_OFFER && line.every(canTake)) ??
    lines.find((line) => line.every((each) => floor.areInOneRun(each, first) && canTake(each))) ??
    []
  );
}

/** A table's seats have no order, so the party takes those that were pressed there, and then the next free ones. */
function pickedAtTable({ wish, canTake }: Wishing, table: Table, seat: number): Partial<Wish> | undefined {
  const free = lineOf(table.first, table.seats).filter(canTake);
  if (free.length < wish.size) return undefined;
  const pressed = [...wish.pressed.filter((each) => each !== seat && free.includes(each)), seat].slice(
    -wish.size,
  );
  const next = [...free.filter((each) => each > seat), ...free];
  return { picked: [...new Set([...pressed, ...next])].slice(0, wish.size), pressed };
}

/** A clerk may press each of the party's seats in turn, so a press joins the earlier ones where one place has them all. */
export function pickedTogether(wishing: Wishing, seat: number, starts: string): Partial<Wish> | undefined {
  const { floor, wish, canTake } = wishing;
  const table = floor.tableOf(seat);
  if (table) return pickedAtTable(wishing, table, seat);
  // Pressing the same seat again goes past the offer, to start from exactly there.
  const isAgain = wish.pressed.length === 1 && wish.pressed[0] === seat;
  const places = { size: wish.size, starts: isAgain ? '' : starts };
  for (const pressed of [[...new Set([...wish.pressed, seat])], [seat]]) {
    const picked = placeAt(floor, pressed, places, canTake);
    if (picked.length > 0) return { picked, pressed };
  }
  return undefined;
}

/** Once everyone has a seat, the party's size follows the picks. Until then it stays, and the form counts what is missing. */
export function pickedInParts({ floor, wish }: Wishing, before: number[], seats: number[]): Partial<Wish> {
  const picked = seats.slice(0, LIMITS.party);
  const follows = before.length === wish.size && picked.length > 0;
  return { picked, split: true, ...(follows && resized(floor, picked.length)) };
}
