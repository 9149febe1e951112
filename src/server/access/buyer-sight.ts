// What a buyer is shown. Fields are picked rather than omitted, so that one which is added later stays hidden.
import { type Ledger, UnknownBooking } from '../../sale/state/ledger';
import type { Booking, Decision, WaitingEntry } from '../../sale/schema';

function pick<Whole, Field extends keyof Whole>(whole: Whole, fields: Field[]): Pick<Whole, Field> {
  return Object.fromEntries(fields.map((field) => [field, whole[field]])) as Pick<Whole, Field>;
}

/** Its `explanation` would tell how the sale is going. */
export function shownDecision(decision: Decision): Decision {
  return pick(decision, [
    'requestId',
    'size',
    'outcome',
    'reason',
    'bookingId',
    'seats',
    'parts',
    'category',
    'expiresAt',
    'alternatives',
    'instead',
  ]);
}

/** Its `reference` and `customer` are the shop's own notes. */
export function shownBooking(booking: Booking): Booking {
  return pick(booking, [
    'bookingId',
    'requestId',
    'size',
    'seats',
    'parts',
    'status',
    'bookedAt',
    'expiresAt',
    'category',
    'wheelchairs',
    'allocation',
    'buyer',
  ]);
}

export function shownEntry(entry: WaitingEntry): WaitingEntry {
  return pick(entry, [
    'waitId',
    'requestId',
    'size',
    'category',
    'section',
    'area',
    'wheelchairs',
    'buyer',
    'split',
    'status',
    'joinedAt',
    'bookingId',
  ]);
}

/** Another's booking fails exactly as one that does not exist. */
export function ownBooking(ledger: Ledger, buyer: string, bookingId: string): Booking {
  const booking = ledger.find(bookingId);
  if (booking?.buyer !== buyer) throw new UnknownBooking(bookingId);
  return booking;
}
