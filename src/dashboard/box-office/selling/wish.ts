import type { Booking, Client, SeatLabel } from '../../../client';
import { newRequestId } from '../../../client/request-ids';
import type { Floor } from '../../../map/floor';
import type { Allocation } from '../../event/allocations';
import { areaOf } from '../../words/seat-words';

/** What the clerk has asked for so far. */
export interface Wish {
  /** One for each customer, so that asking again counts as demand once. */
  buyer: string;
  size: number;
  /** What is typed under More, or null while a size is chosen by its button. */
  typedSize: string | null;
  /** Seats picked on the map. */
  picked: number[];
  /** The seats that were pressed to pick them. */
  pressed: number[];
  /** A party in parts that moves picks all its seats again, and does not start from those that it has. */
  picksAnew: boolean;
  category: string;
  section: string;
  allocation: string;
  /** The name of a standing area, or empty for seats. */
  area: string;
  wheelchairs: number;
  split: boolean;
  house: boolean;
  override: boolean;
  customer: string;
  reference: string;
}

/** What each part of the counter is given. */
export interface Wishing {
  event: string;
  floor: Floor;
  wish: Wish;
  change(changed: Partial<Wish>): void;
  /** Those that the clerk may sell from, once they have loaded. */
  allocations?: Allocation[];
  /** Whether a seat is free for this party at the moment. */
  canTake(seat: number): boolean;
}

/** A button that changes the form. */
export type Remedy = [label: string, changed: Partial<Wish>];

type Request = Parameters<Client['book']>[0];

export const NOTHING_PICKED = { picked: [], pressed: [] };

/** A sale starts in a standing area only where there is nothing else. */
export function firstArea({ seats, areas }: Floor): string {
  return seats.length === 0 ? areas[0].name : '';
}

/** The change that asks for standing places or, with no name, for seats. What suits only the other is dropped. */
export function standingIn(area: string): Partial<Wish> {
  return { area, category: '', section: '', allocation: '', wheelchairs: 0, split: false, ...NOTHING_PICKED };
}

/** For the next customer, or for changing a booking. */
export function freshWish(floor: Floor, booking?: Booking): Wish {
  const { layout } = floor;
  const size = booking?.size ?? Math.min(2, layout.maxGroup);
  return {
    buyer: newRequestId(),
    size,
    typedSize: size > layout.maxGroup ? String(size) : null,
    ...NOTHING_PICKED,
    picksAnew: false,
    category: '',
    section: '',
    allocation: booking?.allocation ?? '',
    area: booking ? (areaOf(booking.seats[0], floor)?.name ?? '') : firstArea(floor),
    wheelchairs: booking?.wheelchairs ?? 0,
    split: booking?.parts !== undefined,
    house: false,
    override: false,
    customer: '',
    reference: '',
  };
}

/** The change that gives a wish another size, shown by its button or else under More. */
export function resized({ layout }: Floor, size: number): Pick<Wish, 'size' | 'typedSize'> {
  return { size, typedSize: size > layout.maxGroup ? String(size) : null };
}

export function maySplit({ layout }: Floor, { split, size, area }: Wish): boolean {
  return !area && (split || size > layout.maxGroup);
}

/** The kind of seats wanted. */
export function kindOf(wish: Wish): Pick<Request, 'category' | 'section' | 'area' | 'wheelchairs'> {
  const { category, section, area, wheelchairs } = wish;
  return {
    category: category || undefined,
    section: section || undefined,
    area: area || undefined,
    wheelchairs: wheelchairs || undefined,
  };
}

export function customerOf({
  buyer,
  customer,
  reference,
}: Wish): Pick<Request, 'buyer' | 'customer' | 'reference'> {
  return { buyer, customer: customer.trim() || undefined, reference: reference.trim() || undefined };
}

/** Asks for exactly the seats that were shown, or none. Standing places are all alike, so any in their area will do. */
export function placesLike(seats: SeatLabel[], floor?: Floor): Pick<Request, 'seats' | 'area'> {
  const area = areaOf(seats[0], floor)?.name;
  return { area, seats: area ? undefined : seats };
}

/** What booking and amending have in common: exactly what the form shows. */
export function requestOf(floor: Floor, wish: Wish): Omit<Request, 'event'> {
  const { size, picked, house, override } = wish;
  return {
    size,
    ...kindOf(wish),
    allocation: wish.allocation || undefined,
    seats: picked.length > 0 ? floor.labelsOf(picked) : undefined,
    split: maySplit(floor, wish) || undefined,
    house: house || undefined,
    override: override || undefined,
  };
}
