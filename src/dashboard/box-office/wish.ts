import type { Booking, Client } from '../../client';
import { newRequestId } from '../../client/request-ids';
import type { Floor } from '../../map/floor';

/** What the clerk has asked for so far. */
export interface Wish {
  /** One for each customer, so that asking again counts as demand once. */
  buyer: string;
  size: number;
  /** Seats picked on the map. They decide the size, category, section and wheelchairs. */
  picked: number[];
  category: string;
  section: string;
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
}

type Request = Parameters<Client['book']>[0];

/** For the next customer, or for changing a booking. */
export function freshWish({ layout }: Floor, booking?: Booking): Wish {
  return {
    buyer: newRequestId(),
    size: booking?.size ?? Math.min(2, layout.maxGroup),
    picked: [],
    category: '',
    section: '',
    wheelchairs: booking?.wheelchairs ?? 0,
    split: false,
    house: false,
    override: false,
    customer: '',
    reference: '',
  };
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

/** What booking and amending have in common. */
export function requestOf(floor: Floor, wish: Wish): Omit<Request, 'event'> {
  const { size, picked, house, override } = wish;
  const terms = {
    split: maySplit(floor, wish) || undefined,
    house: house || undefined,
    override: override || undefined,
  };
  if (picked.length === 0) return { ...terms, size, ...kindOf(wish) };
  return {
    ...terms,
    size: picked.length,
    seats: floor.labelsOf(picked),
    wheelchairs: floor.countPlaces(picked) || undefined,
  };
}
