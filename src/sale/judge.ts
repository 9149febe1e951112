import { fieldError } from '../errors';
import type { SaleEvent } from '../event/event';
import type { Policy } from '../policy/policy';
import type { Ask, Verdict } from '../policy/verdict';
import type { Seating } from '../venue/seating';
import { countKept, countWheelchairPlaces, firstOfGroup, seatIndexes } from './placement';
import type { BookingRequest } from './schema';
import { findWheelchairSeats } from './wheelchairs';

function categoryIndex({ categories }: SaleEvent, name: string): number {
  const index = categories.findIndex((category) => category.name === name);
  if (index >= 0) return index;
  const names = categories.map((category) => category.name).filter(Boolean);
  throw fieldError(
    'category',
    names.length > 0 ? `should be one of ${names.join(', ')}` : 'this event has no categories',
  );
}

function firstNamedSeat(
  { hall }: SaleEvent,
  { size, seats = [], category, wheelchairs = 0 }: Omit<BookingRequest, 'requestId'>,
): number {
  if (seats.length !== size) throw fieldError('seats', `should name ${size} seats, one for each person`);
  const categories = new Set(seatIndexes(hall, seats).map((index) => hall.seats[index].category ?? ''));
  const first = firstOfGroup(hall, seats);
  if (first === undefined) throw fieldError('seats', 'should be different seats, side by side');
  if (categories.size > 1 && wheelchairs === 0) throw fieldError('seats', 'should all be in one category');
  if (category !== undefined && !categories.has(category))
    throw fieldError('seats', `are not in ${category}`);
  const places = countWheelchairPlaces(hall, first, size);
  if (places !== wheelchairs)
    throw fieldError('wheelchairs', `should be ${places}, the wheelchair places among the named seats`);
  return first;
}

export function askOf(event: SaleEvent, request: Omit<BookingRequest, 'requestId'>): Ask {
  const { size, section, override, wheelchairs = 0 } = request;
  if (wheelchairs > size) throw fieldError('wheelchairs', 'should be at most the size of the group');
  const category = request.category === undefined ? undefined : categoryIndex(event, request.category);
  return {
    size,
    category,
    section,
    override,
    wheelchairs,
    first: request.seats && firstNamedSeat(event, request),
  };
}

/** Decides a request at an open sale, and changes nothing. */
export function judge(event: SaleEvent, seating: Seating, policy: Policy, ask: Ask, nowMs: number): Verdict {
  const { size, wheelchairs = 0, override, category } = ask;
  if (ask.first === undefined && wheelchairs === 0) return policy.decide(ask, nowMs);

  const value = event.values[size - 1];
  const explanation = { rule: wheelchairs > 0 ? 'wheelchair' : 'named-seats', value } as const;
  const first =
    ask.first ??
    findWheelchairSeats(event, seating, size, wheelchairs, event.categories[category ?? -1]?.name);
  if (first === undefined || !seating.fits(first, size))
    return { outcome: 'reject', reason: 'no-room', explanation };
  if (wheelchairs > 0 || override) return { outcome: 'accept', first, explanation };

  if (countKept(event, first, size) > 0)
    return { outcome: 'reject', reason: 'reserved', explanation: { rule: 'wheelchair', value } };
  return policy.decide({ ...ask, first, category: event.categoryOf[first] }, nowMs);
}
