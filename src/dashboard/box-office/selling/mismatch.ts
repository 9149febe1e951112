// The form and the map can each say what is wanted. Where they disagree, nothing is sent until the clerk has chosen.
import { LIMITS } from '../../../limits';
import { describeSeats } from '../../words/seat-words';
import { count, counted, people } from '../../words/words';
import { NOTHING_PICKED, type Remedy, resized, type Wishing } from './wish';

export interface Mismatch {
  text: string;
  /** One press that makes them agree. */
  remedy?: Remedy;
}

/** The size that was typed, if it is one. */
export function sizeIn(typed: string): number | undefined {
  const size = /^\s*\d+\s*$/.test(typed) ? Number(typed) : 0;
  return size >= 1 && size <= LIMITS.party ? size : undefined;
}

function mismatchOfKind({ floor, wish }: Wishing): Mismatch | undefined {
  const places = floor.countPlaces(wish.picked);
  if (places !== wish.wheelchairs) {
    const found = places === 0 ? 'no wheelchair place' : counted(places, 'wheelchair place');
    return {
      text: `These seats have ${found}, but the form asks for ${wish.wheelchairs || 'none'}.`,
      remedy: [
        `Change to ${places === 0 ? 'no wheelchair' : counted(places, 'wheelchair')}`,
        { wheelchairs: places },
      ],
    };
  }
  for (const kind of ['category', 'section'] as const) {
    const areIn = wish.picked.map((seat) => floor.seats[seat][kind] === wish[kind]);
    // A companion may sit over the border from the wheelchair place.
    const agrees = !wish[kind] || (places > 0 ? areIn.includes(true) : !areIn.includes(false));
    if (!agrees)
      return {
        text: `These seats are not in ${wish[kind]}.`,
        remedy: [`Take them in any ${kind}`, { [kind]: '' }],
      };
  }
  return undefined;
}

export function mismatchOf(wishing: Wishing): Mismatch | undefined {
  const { floor, wish, canTake, allocations } = wishing;
  const { size, typedSize, picked } = wish;
  if (typedSize !== null && !sizeIn(typedSize))
    return { text: `How many should be a number from 1 to ${count(LIMITS.party)}.` };
  if (wish.allocation && allocations?.every(({ name }) => name !== wish.allocation))
    return {
      text: `The allocation ${wish.allocation} has ended.`,
      remedy: ['Use the general sale', { allocation: '' }],
    };
  if (picked.length === 0) return undefined;

  const gone = picked.filter((seat) => !canTake(seat));
  if (gone.length > 0) {
    return {
      text: `No longer free: ${describeSeats(floor.labelsOf(gone), floor)}. Pick again.`,
      remedy: ['Take the best seats instead', NOTHING_PICKED],
    };
  }
  if (picked.length !== size) {
    return {
      text: `${counted(picked.length, 'seat is', 'seats are')} picked for ${people(size)}.`,
      remedy: [`Change to ${people(picked.length)}`, { ...resized(floor, picked.length), split: true }],
    };
  }
  return mismatchOfKind(wishing);
}
