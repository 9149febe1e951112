import { fieldError } from '../errors';
import { LIMITS } from '../limits';
import { sumOf } from '../common/lists';
import { AT_TABLE } from '../venue/furniture';
import type { Hall } from '../venue/hall';
import type { Spacing } from '../venue/spacing';
import type { Companions } from './companions';
import type { EventDefinition } from './schema';

export interface Category {
  /** Empty for seats that the map puts in none. */
  name: string;
  /** Its part of the event's demand; the shares sum to 1. */
  share: number;
}

/** In `categoryOf`: a wheelchair place, a companion seat, or a seat left free to keep them usable. */
export const KEPT = -1;
export { AT_TABLE };

/** The event's categories in the order tried: those it lists, then the rest as the map first shows them. */
export function compileCategories(hall: Hall, listed: EventDefinition['categories'] = []): Category[] {
  const seatCounts = new Map<string, number>();
  for (const { category = '' } of hall.seats) seatCounts.set(category, (seatCounts.get(category) ?? 0) + 1);
  // The forecast is for the seats, so standing places have a share of it only in a hall without any.
  for (const { category = '', capacity } of hall.areas)
    seatCounts.set(category, (seatCounts.get(category) ?? 0) + (hall.seats.length === 0 ? capacity : 0));
  if (seatCounts.size > LIMITS.categories) {
    throw fieldError(
      'venue',
      `has ${seatCounts.size} categories; the limit is ${LIMITS.categories}`,
      'limit',
    );
  }
  const weights = new Map<string, number | undefined>();
  listed.forEach(({ name, share }, index) => {
    const field = `categories[${index}].name`;
    if (!seatCounts.has(name)) throw fieldError(field, `no seat of the venue is in "${name}"`);
    if (share && seatCounts.get(name) === 0)
      throw fieldError(
        `categories[${index}].share`,
        `"${name}" has only standing places, and the forecast is for the seats`,
      );
    if (weights.has(name)) throw fieldError(field, `"${name}" is listed twice`);
    weights.set(name, share);
  });
  for (const name of seatCounts.keys()) if (!weights.has(name)) weights.set(name, undefined);

  const hasShares = listed.some(({ share }) => share !== undefined);
  const weighted = [...weights].map(([name, share]) => {
    if (hasShares && share === undefined && seatCounts.get(name)! > 0) {
      throw fieldError('categories', `should give a share to every category or to none; "${name}" has none`);
    }
    return { name, share: share ?? seatCounts.get(name)! };
  });
  const total = sumOf(weighted, ({ share }) => share);
  if (total === 0) throw fieldError('categories', 'should have a share above 0');
  return weighted.map(({ name, share }) => ({ name, share: share / total }));
}

/** For each seat, the index of the category that sells it in a row to ordinary requests, or `AT_TABLE` or `KEPT`. */
export function assignCategories(
  hall: Hall,
  categories: readonly Category[],
  spacing: Spacing,
  { seatsOf, placeOf }: Companions,
): Int8Array {
  const indexOf = new Map(categories.map(({ name }, index) => [name, index]));
  const categoryOf = Int8Array.from(hall.seats, ({ category = '' }) => indexOf.get(category)!);
  categoryOf.fill(AT_TABLE, hall.rowSeats);
  for (const seat of [...seatsOf.keys(), ...placeOf.keys()])
    for (const { from, to } of spacing.around(seat, 1)) categoryOf.fill(KEPT, from, to);
  return categoryOf;
}
