// What can happen to a booking after it is made. Each step can be repeated without harm.
import { FullhouseError } from '../../errors';
import { EMPTY } from '../../venue/seating';
import { blockAgain } from './blocks';
import { deadlineAfter } from './book';
import { holdsSeats } from '../state/ledger';
import { partsOf } from '../placing/placement';
import type { Booking } from '../schema';
import type { Transaction } from '../state/transaction';

/** After an outage a whole hall's holds may be due, which is too much for one commit. */
const MOST_EXPIRING = 1000;

function end(
  transaction: Transaction,
  booking: Booking,
  type: 'cancelled' | 'released' | 'expired',
): Booking {
  const { event, ledger } = transaction.sale;
  const { bookingId, seats } = booking;
  if (!holdsSeats(booking)) return booking;
  for (const { first, size } of partsOf(event.hall, seats)) transaction.setSeats(first, size, EMPTY);
  transaction.add({ type, bookingId, seats });
  blockAgain(transaction, booking);
  return ledger.get(bookingId);
}

/** Checks that a booking is a running hold, and binds the transaction to its deadline. */
function requireHold(transaction: Transaction, { bookingId, status, expiresAt }: Booking): void {
  if (status === 'expired') throw new FullhouseError('expired', `The hold ${bookingId} has expired.`);
  if (status !== 'held') throw new FullhouseError('conflict', `Booking ${bookingId} is ${status}, not held.`);
  transaction.validUntilMs = Math.min(transaction.validUntilMs, Date.parse(expiresAt!));
}

/** Checks that a booking still has its seats. */
export function requireLive(transaction: Transaction, booking: Booking): void {
  const { bookingId, status } = booking;
  if (status === 'cancelled' || status === 'released')
    throw new FullhouseError('conflict', `Booking ${bookingId} was ${status}.`);
  if (status !== 'confirmed') requireHold(transaction, booking);
}

/** Returns whether that was all that are due. */
export function expireHolds(transaction: Transaction): boolean {
  const due = transaction.sale.ledger.dueHolds(transaction.nowMs, MOST_EXPIRING);
  for (const hold of due) end(transaction, hold, 'expired');
  return due.length < MOST_EXPIRING;
}

export function confirm(transaction: Transaction, bookingId: string): Booking {
  const { ledger } = transaction.sale;
  const booking = ledger.get(bookingId);
  if (booking.status === 'confirmed') return booking;
  requireHold(transaction, booking);
  transaction.add({ type: 'confirmed', bookingId, seats: booking.seats });
  return ledger.get(bookingId);
}

export function extend(transaction: Transaction, bookingId: string, holdSeconds: number): Booking {
  const { ledger } = transaction.sale;
  const booking = ledger.get(bookingId);
  requireHold(transaction, booking);
  const expiresAt = deadlineAfter(transaction.nowMs, holdSeconds);
  if (expiresAt > booking.expiresAt!) transaction.add({ type: 'extended', bookingId, expiresAt });
  return ledger.get(bookingId);
}

export function release(transaction: Transaction, bookingId: string): Booking {
  const booking = transaction.sale.ledger.get(bookingId);
  if (booking.status === 'confirmed') {
    throw new FullhouseError('conflict', `Booking ${bookingId} is confirmed; cancel it to free its seats.`);
  }
  return end(transaction, booking, 'released');
}

export function cancel(transaction: Transaction, bookingId: string): Booking {
  return end(transaction, transaction.sale.ledger.get(bookingId), 'cancelled');
}
