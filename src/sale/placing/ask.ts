// A request, checked and put in the terms of one hall.
import { fieldError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { LIMITS } from '../../limits';
import type { Ask } from '../../policy/verdict';
import type { Hall } from '../../venue/hall';
import { countWheelchairPlaces, linesOf, seatIndexes } from './placement';
import type { BookingRequest } from '../schema';

/** A policy knows only groups that sit in one line. A sale also seats parties in parts, and for staff. */
export interface SaleAsk extends Ask {
  /** The named seats, in order. `first` is set too where they are one line. */
  seats?: number[];
  split?: boolean;
  house?: boolean;
  /** The seats that the party has now, where it asks for a change. */
  own?: ReadonlySet<number>;
}

type Asked = Omit<BookingRequest, 'requestId'>;

const MOST_LISTED = 20;
const sectionsByHall = new WeakMap<Hall, Set<string>>();

function unknownName(field: 'category' | 'section', all: string[]): Error {
  const names = all.filter(Boolean);
  const listed = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
  const none = `this event has no ${field === 'category' ? 'categories' : 'sections'}`;
  return fieldError(field, names.length > 0 ? `should be one of ${listed}` : none);
}

function categoryIndex({ categories }: SaleEvent, name: string): number {
  const index = categories.findIndex((category) => category.name === name);
  if (index >= 0) return index;
  throw unknownName(
    'category',
    categories.map((category) => category.name),
  );
}

function checkSection(hall: Hall, name: string): void {
  if (!sectionsByHall.has(hall)) sectionsByHall.set(hall, new Set(hall.seats.map(({ section }) => section)));
  const sections = sectionsByHall.get(hall)!;
  if (!sections.has(name)) throw unknownName('section', [...sections]);
}

/** Whether a party with that many wheelchairs may sit on these seats. Released places are anyone's. */
export function hasPlacesFor(
  { hall, definition }: SaleEvent,
  seats: readonly number[],
  wheelchairs: number,
): boolean {
  const places = countWheelchairPlaces(hall, seats);
  return definition.wheelchairPlaces === 'released' ? places >= wheelchairs : places === wheelchairs;
}

function namedSeats(event: SaleEvent, request: Asked): Pick<SaleAsk, 'seats' | 'first'> {
  const { hall } = event;
  const { size, category, section, split, wheelchairs = 0 } = request;
  if (request.seats!.length !== size)
    throw fieldError('seats', `should name ${size} seats, one for each person`);
  const seats = seatIndexes(hall, request.seats!).sort((a, b) => a - b);
  const isLine = linesOf(hall, seats).length === 1;
  const mayPart = split || wheelchairs > 0;
  if (mayPart && new Set(seats).size < size) throw fieldError('seats', 'should be different seats');
  if (!mayPart && !isLine)
    throw fieldError('seats', 'should be different seats, side by side, unless `split` is set');
  const categories = new Set(seats.map((seat) => hall.seats[seat].category ?? ''));
  if (!mayPart && categories.size > 1) throw fieldError('seats', 'should all be in one category');

  // A companion may sit over the border from the place.
  const areIn = (isIn: (seat: number) => boolean): boolean =>
    wheelchairs > 0 ? seats.some(isIn) : seats.every(isIn);
  if (category !== undefined && !areIn((seat) => (hall.seats[seat].category ?? '') === category))
    throw fieldError('seats', `are not in ${category}`);
  if (section !== undefined && !areIn((seat) => hall.seats[seat].section === section))
    throw fieldError('seats', `are not in ${section}`);
  if (!hasPlacesFor(event, seats, wheelchairs)) {
    const places = countWheelchairPlaces(hall, seats);
    throw fieldError('wheelchairs', `should be ${places}, the wheelchair places among the named seats`);
  }
  return { seats, first: isLine ? seats[0] : undefined };
}

export function askOf(event: SaleEvent, request: Asked): SaleAsk {
  const { size, section, split, house, wheelchairs = 0 } = request;
  if (wheelchairs > size) throw fieldError('wheelchairs', 'should be at most the size of the group');
  if (split && size > LIMITS.party)
    throw fieldError('size', `is ${size}; the limit is ${LIMITS.party}`, 'limit');
  if (section !== undefined) checkSection(event.hall, section);
  const category = request.category === undefined ? undefined : categoryIndex(event, request.category);
  const ask = { size, category, section, override: request.override || house, wheelchairs, split, house };
  return request.seats ? { ...ask, ...namedSeats(event, request) } : ask;
}

/** Whether a seat is in the category and the section that were asked for. */
export function isWithin({ hall, categories }: SaleEvent, { category, section }: Ask, seat: number): boolean {
  return (
    (category === undefined || (hall.seats[seat].category ?? '') === categories[category].name) &&
    (section === undefined || hall.seats[seat].section === section)
  );
}
