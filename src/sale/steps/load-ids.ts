// The request id of an order that was sold elsewhere, which makes loading it again a repeat.
import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { FORMER_LOAD_PREFIX } from '../state/ledger';

/** A cryptographic hash in hexadecimal. The core has none of its own. */
export type Digest = (text: string) => string;

export interface Order {
  seats: SeatLabel[];
  /** Its number, where the file has one. */
  order?: string;
  reference?: string;
  customer?: string;
}

/**
 * An id is permanent and a customer must be erasable, so only this many digits of the customer's hash go into it.
 * They tell two customers apart, but any one value is shared by countless names.
 */
const CUSTOMER_DIGITS = 4;
const ID_DIGITS = 24;

/** Files differ in letter case and leading zeros. */
export function plainLabel({ section, row, seat }: SeatLabel): SeatLabel {
  const plain = (text: string): string => text.toLowerCase().replace(/(?<!\d)0+(?=\d)/g, '');
  return { section: plain(section), row: plain(row), seat: plain(seat) };
}

/** `seats` are the order's, spelt so that any file which means the same seats spells them alike. */
export function loadIdOf({ order, customer = '' }: Order, seats: SeatLabel[], digest: Digest): string {
  const whose = order ?? { customer: digest(customer.trim().toLowerCase()).slice(0, CUSTOMER_DIGITS) };
  return `loaded-${digest(JSON.stringify([whose, seats.map(labelKey).sort()])).slice(0, ID_DIGITS)}`;
}

/** The id that format 2 gave an order whose file spelt its seats like this. */
export function formerLoadIdOf({ order }: Order, seats: SeatLabel[], digest: Digest): string {
  return FORMER_LOAD_PREFIX + digest(JSON.stringify([order, seats.map(labelKey).sort()])).slice(0, ID_DIGITS);
}
