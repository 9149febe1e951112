// The offer on the map, and the seats that a press there picks.
import type { Floor } from '../../map/floor';
import { MARKS } from '../../map/symbols';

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

/**
 * The party's place after a press on `seat`: one on offer if any has that seat, and else one that merely fits.
 * Of those it takes the one that starts nearest to the seat, so each place is reached by pressing its first seat.
 */
export function placeAt(
  floor: Floor,
  seat: number,
  { size, starts }: Places,
  canTake: (seat: number) => boolean,
): number[] {
  const lines = lineOf(0, size).map((back) => lineOf(seat - back, size));
  return (
    lines.find(([first]) => starts[first] === ON_OFFER) ??
    lines.find((line) => line.every((each) => floor.areInOneRun(each, seat) && canTake(each))) ??
    []
  );
}
