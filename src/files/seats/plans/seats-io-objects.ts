// The objects of seats.io that are sold as one: tables, booths and general-admission areas.
import { type Fields, numberIn } from '../../json';
import { type Guess, someOf } from '../../messages';
import type { Furniture } from '../listed';

const wholeNumberIn = (value: unknown): number | undefined => {
  const number = numberIn(value);
  return number !== undefined && Number.isInteger(number) && number > 0 ? number : undefined;
};

/** How a table is sold. One with a variable occupancy goes whole too, to a party of at least some size. */
export function tableOf(table: Fields): Furniture {
  const isWhole = table.bookAsAWhole === true || table.variableOccupancy === true;
  return { kind: 'table', shared: !isWhole, least: isWhole ? wholeNumberIn(table.minOccupancy) : undefined };
}

/** An object with no seats of its own; none if it does not say how many it holds. An area may go whole, like a box. */
export function pieceOf(object: Fields, isArea: boolean): Furniture | undefined {
  const places = [object.maxOccupancy, object.capacity, object.numSeats].map(wholeNumberIn).find(Boolean);
  if (!places) return undefined;
  const table = tableOf(object);
  return isArea && table.shared ? { kind: 'area', places } : { ...table, shared: false, places };
}

export function tellLeftOut(names: string[], guess: Guess): void {
  if (names.length === 0) return;
  guess(
    `Left out ${someOf(names)}, since the file does not say how many people each holds. List booths under venue.tables, and standing areas under venue.areas.`,
    'first',
  );
}
