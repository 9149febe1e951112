// What a request asks, checked and put in the terms of one hall.
import { fieldError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { LIMITS } from '../../limits';
import type { Ask } from '../../policy/verdict';
import type { Area } from '../../venue/furniture';
import { describeSeat, type Hall } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import type { BookingRequest } from '../schema';
import {
  areTogether,
  inHallOrder,
  seatIndexes,
  sharedCategory,
  underfilledTable,
  wheelchairPlacesAmong,
} from '../seats';
import type { AllocatedSeats } from '../state/allocations';
import type { HallState } from './hall-state';
import { impliedAreas, sharedArea, suitsArea } from './standing';

export interface Claim {
  size: number;
  wheelchairs: number;

  /**
   * Which seats are open to it: those on general sale; for staff, blocked ones too; those of one allocation; or, for
   * what was sold elsewhere, any that nobody has.
   */
  source: 'on-sale' | 'house' | 'sold-elsewhere' | AllocatedSeats;
  /** Blocked seats that are open to it beside those on general sale, since it had them until its hold ran out. */
  reclaimed?: ReadonlySet<number>;
  /** An index into the event's categories. */
  category?: number;
  section?: string;
  /** Set where it is for standing places: the areas that may have them, in the order tried. */
  areas?: readonly Area[];
  /** Whether it may name seats that are kept for the companions of wheelchair users. */
  mayTakeKept: boolean;

  /** The seats that it names, in the hall's order. */
  named?: number[];
  /** The seat that it wants to be near. */
  near?: number;
  /** Whether it may sit in several lines. A party with wheelchairs may in any case. */
  split: boolean;
  /** The seats that it has now, where it asks for a change. They are open to it, whatever their source. */
  own?: ReadonlySet<number>;

  /** Whether the policy may refuse it although it fits. */
  isWeighed: boolean;
  /** Whether it is demand that the forecast has not heard of yet. */
  isNewDemand: boolean;
  /** Set for a waiting group: by size, the others who wait for the same seats. */
  rivals?: number[];
}

export type Wish = Omit<BookingRequest, 'requestId'>;

const MOST_LISTED = 20;
const sectionsByHall = new WeakMap<Hall, Set<string>>();

function unknownName(field: 'category' | 'section' | 'allocation' | 'area', all: Iterable<string>): Error {
  const names = [...all].filter(Boolean);
  if (names.length === 0)
    return fieldError(field, `this event has no ${field === 'category' ? 'categories' : `${field}s`}`);
  const more = names.length > MOST_LISTED ? ', …' : '';
  return fieldError(field, `should be one of ${names.slice(0, MOST_LISTED).join(', ')}${more}`);
}

function categoryIndex({ categories }: SaleEvent, name: string): number {
  const index = categories.findIndex((category) => category.name === name);
  if (index >= 0) return index;
  const names = categories.map((category) => category.name);
  throw unknownName('category', names);
}

function checkSection(hall: Hall, name: string): void {
  if (!sectionsByHall.has(hall))
    sectionsByHall.set(hall, new Set([...hall.seats, ...hall.areas].map(({ section }) => section)));
  const sections = sectionsByHall.get(hall)!;
  if (!sections.has(name)) throw unknownName('section', sections);
}

function sourceOf({ allocations }: HallState, { allocation, house }: Wish): Claim['source'] {
  if (allocation === undefined) return house ? 'house' : 'on-sale';
  const seats = allocations?.find(allocation);
  if (!seats) throw unknownName('allocation', allocations?.names() ?? []);
  return seats;
}

function nearIndex(hall: Hall, near: SeatLabel): number {
  const index = hall.indexOf(near);
  if (index === undefined) throw fieldError('near', `the hall has no ${describeSeat(near)}`);
  return index;
}

function checkArea(wish: Wish, area: Area, field: 'area' | 'near'): void {
  if (suitsArea(wish, area)) return;
  const where = [wish.category, wish.section].filter((name) => name !== undefined);
  throw fieldError(field, `${area.name} is not in ${where.join(' and ')}`);
}

function namedArea(hall: Hall, wish: Wish): Area {
  const area = hall.areas.find(({ name }) => name === wish.area);
  if (!area)
    throw unknownName(
      'area',
      hall.areas.map(({ name }) => name),
    );
  checkArea(wish, area, 'area');
  if (wish.wheelchairs)
    throw fieldError('wheelchairs', 'cannot go with area: a standing area has no wheelchair places');
  return area;
}

/** Naming standing places, or asking to be near one, asks for their area. */
function areasOf(hall: Hall, wish: Wish, claim: Claim): Area[] | undefined {
  if (wish.area !== undefined) return [namedArea(hall, wish)];
  if (hall.areas.length === 0 || claim.wheelchairs > 0) return undefined;
  const pointedAt = claim.named ?? (claim.near === undefined ? undefined : [claim.near]);
  if (!pointedAt) return impliedAreas(hall, { ...wish, allocation: allocationOf(claim) }, claim.own);
  const area = sharedArea(hall, pointedAt);
  if (area && wish.near) checkArea(wish, area, 'near');
  return area && [area];
}

/** In a hall that has seats, the forecast is for those alone. */
export function isOutsideForecast({ hall }: SaleEvent, { areas }: Claim): boolean {
  return areas !== undefined && hall.seats.length > 0;
}

/** Whether it may be larger than the event's `maxGroup`. */
export function mayBeLarge({ split, areas }: Claim): boolean {
  return split || areas !== undefined;
}

export function allocationOf({ source }: Claim): AllocatedSeats | undefined {
  return typeof source === 'object' ? source : undefined;
}

export function mayPart({ split, wheelchairs }: Claim): boolean {
  return split || wheelchairs > 0;
}

/** Whether a seat is in the category, the section, the area and the allocation that were asked for. */
export function isWithin({ hall, categories }: SaleEvent, claim: Claim, seat: number): boolean {
  const { category, section, areas } = claim;
  if (areas && !areas.includes(hall.areaOf(seat)!)) return false;
  if (category !== undefined && (hall.seatAt(seat).category ?? '') !== categories[category].name)
    return false;
  if (section !== undefined && hall.seatAt(seat).section !== section) return false;
  return allocationOf(claim)?.members.has(seat) ?? true;
}

/** Of a party with wheelchairs only the places have to be there, since a companion may sit over the border. */
export function areWithin(event: SaleEvent, claim: Claim, seats: readonly number[]): boolean {
  const isThere = (seat: number): boolean => isWithin(event, claim, seat);
  if (claim.wheelchairs === 0) return seats.every(isThere);
  return wheelchairPlacesAmong(event.hall, seats).filter(isThere).length >= claim.wheelchairs;
}

/** Whether a party with that many wheelchairs may sit on these seats. Released places are anyone's. */
export function hasPlacesFor(
  { hall, definition }: SaleEvent,
  seats: readonly number[],
  wheelchairs: number,
): boolean {
  const places = wheelchairPlacesAmong(hall, seats).length;
  return definition.wheelchairPlaces === 'released' ? places >= wheelchairs : places === wheelchairs;
}

/** Refuses named seats that could never suit the rest of the request, whoever has them now. */
function checkNamed(event: SaleEvent, claim: Claim, wish: Wish, seats: number[]): void {
  const { hall } = event;
  const { size, wheelchairs, own } = claim;
  if (seats.length !== size) throw fieldError('seats', `should name ${size} seats, one for each person`);
  const givesBack = own !== undefined && seats.every((seat) => own.has(seat));
  if (!givesBack && !claim.areas && seats.some((seat) => hall.areaOf(seat)))
    throw fieldError('seats', 'should all be seats, or all be places in one standing area');
  if (mayPart(claim) || givesBack) {
    if (new Set(seats).size < size) throw fieldError('seats', 'should be different seats');
  } else if (new Set(seats).size < size || !areTogether(hall, seats)) {
    throw fieldError('seats', 'should be different seats, side by side, unless `split` is set');
  } else if (sharedCategory(hall, seats) === undefined) {
    throw fieldError('seats', 'should all be in one category');
  }
  const table = underfilledTable(hall, seats, own);
  if (table) throw fieldError('seats', `should be at least ${table.least} at table ${table.name}`);
  if (!hasPlacesFor(event, seats, wheelchairs)) {
    const places = wheelchairPlacesAmong(hall, seats).length;
    throw fieldError('wheelchairs', `should be ${places}, the wheelchair places among the named seats`);
  }
  if (!areWithin(event, claim, seats)) {
    const where = [wish.category, wish.section, wish.area, wish.allocation].filter(
      (name) => name !== undefined,
    );
    throw fieldError('seats', `are not in ${where.join(' and ')}`);
  }
}

export function claimOf(state: HallState, wish: Wish, own?: ReadonlySet<number>): Claim {
  const { event } = state;
  const { size, section, allocation, split = false, wheelchairs = 0 } = wish;
  if (wheelchairs > size) throw fieldError('wheelchairs', 'should be at most the size of the group');
  if (wish.near && wish.seats) throw fieldError('near', 'cannot go with seats; give one or the other');
  if (section !== undefined) checkSection(event.hall, section);

  const isOverride = Boolean(wish.override || wish.house);
  const claim: Claim = {
    size,
    wheelchairs,
    source: sourceOf(state, wish),
    category: wish.category === undefined ? undefined : categoryIndex(event, wish.category),
    section,
    mayTakeKept: isOverride,
    named: wish.seats && inHallOrder(seatIndexes(event.hall, wish.seats)),
    near: wish.near && nearIndex(event.hall, wish.near),
    split,
    own,
    isWeighed: !isOverride && allocation === undefined && wheelchairs === 0,
    isNewDemand: !wish.house && allocation === undefined && !own,
  };
  claim.areas = areasOf(event.hall, wish, claim);
  if (mayBeLarge(claim) && size > LIMITS.party)
    throw fieldError('size', `is ${size}; the limit is ${LIMITS.party}`, 'limit');
  if (isOutsideForecast(event, claim)) claim.isNewDemand = false;
  if (claim.named) checkNamed(event, claim, wish, claim.named);
  return claim;
}

/** What the policy needs to know of a claim. */
export function askOf({ size, category, section, isWeighed, isNewDemand, rivals }: Claim): Ask {
  return { size, category, section, override: !isWeighed, isCounted: !isNewDemand, rivals };
}
