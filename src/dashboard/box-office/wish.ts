import type { Booking, Client } from '../../client';
import { newRequestId } from '../../client/request-ids';
import type { Floor } from '../../map/floor';
import type { Allocation } from '../event/allocations';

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

/** For the next customer, or for changing a booking. */
export function freshWish({ layout }: Floor, booking?: Booking): Wish {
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

export function maySplit({ layout }: Floor, { split, size }: Wish): boolean {
  return split || size > layout.maxGroup;
}

/** The kind of seats wanted. */
export function kindOf(wish: Wish): Pick<Request, 'category' | 'section' | 'wheelchairs'> {
  const { category, section, wheelchairs } = wish;
  return {
    category: category || undefined,
    section: section || undefined,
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
