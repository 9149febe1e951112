// What can happen to a booking after it is made. Each step can be repeated without harm.
import { FullhouseError } from '../../errors';
import { claimOf } from '../placing/claim';
import { describeSeats } from '../placing/decision';
import { place } from '../placing/place';
import { isRefusal, type Outcome } from '../placing/placement';
import type { Booking } from '../schema';
import { seatIndexes, seatsFromBlocked } from '../seats';
import { holdsSeats } from '../state/booking';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import type { Asker } from './asker';
import { blockGivenUp, unblockFor } from './blocks';

export function deadlineAfter(
  nowMs: number,
  holdSeconds: number,
  { holdsEndByMs = Infinity }: Asker,
): string {
  return new Date(Math.min(nowMs + Math.ceil(holdSeconds * 1000), holdsEndByMs)).toISOString();
}

/** What every change about a booking says, so that a shop can find its order from that change alone. */
function about({ bookingId, reference, buyer }: Booking): Pick<Booking, 'bookingId' | 'reference' | 'buyer'> {
  return { bookingId, reference, buyer };
}

export function endBooking(
  transaction: Transaction,
  booking: Booking,
  type: 'cancelled' | 'released' | 'expired',
  { block, exchangedFor }: { block?: boolean } & Pick<Booking, 'exchangedFor'> = {},
): Booking {
  if (!holdsSeats(booking)) return booking;
  transaction.add({ type, ...about(booking), seats: booking.seats, exchangedFor });
  blockGivenUp(transaction, booking, block);
  return transaction.sale.ledger.get(booking.bookingId);
}

/** Checks that a booking is a running hold, and binds the transaction to its deadline. */
function requireHold(transaction: Transaction, { bookingId, status, expiresAt }: Booking): void {
  if (status === 'expired') throw new FullhouseError('expired', `The hold ${bookingId} has expired.`);
  if (status !== 'held') throw new FullhouseError('conflict', `Booking ${bookingId} is ${status}, not held.`);
  transaction.commitBefore(Date.parse(expiresAt!));
}

/** Checks that a booking still has its seats. */
export function requireLive(transaction: Transaction, booking: Booking): void {
  const { bookingId, status } = booking;
  if (status === 'cancelled' || status === 'released')
    throw new FullhouseError('conflict', `Booking ${bookingId} was ${status}.`);
  if (status !== 'confirmed') requireHold(transaction, booking);
}

/** Of the seats that a hold had from blocks, those that have not gone to another allocation since. */
function blockedSeatsOf({ event, allocations }: Sale, hold: Booking): Set<number> {
  const seats = seatIndexes(event.hall, seatsFromBlocked(hold));
  return new Set(seats.filter((seat) => [undefined, hold.allocation].includes(allocations.nameOf(seat))));
}

/** Asks for the very seats that a hold had. The buyer has paid, so the policy has no say. */
function placeAgain({ sale, nowMs }: Transaction, hold: Booking): Outcome {
  const { size, seats, wheelchairs } = hold;
  try {
    const claim = claimOf(sale, { size, seats, wheelchairs, split: true, override: true });
    return place(sale, { ...claim, reclaimed: blockedSeatsOf(sale, hold) }, nowMs);
  } catch (error) {
    // The hall has been edited since, and no longer has those seats.
    if (error instanceof FullhouseError) return { reason: 'no-room' };
    throw error;
  }
}

/** Gives a hold that ran out with its seats taken again, as it is just before it is confirmed. */
function revive(transaction: Transaction, hold: Booking): Booking {
  const { event, ledger } = transaction.sale;
  const { bookingId } = hold;
  if (ledger.tally.calledOff)
    throw new FullhouseError(
      'expired',
      `The hold ${bookingId} has expired, and the performance was called off.`,
    );
  const outcome = placeAgain(transaction, hold);
  if (isRefusal(outcome))
    throw new FullhouseError(
      'expired',
      `The hold ${bookingId} has expired, and its seats are no longer free.`,
    );
  const fromBlocked = unblockFor(transaction, bookingId, outcome.seats);
  return { ...hold, ...describeSeats(event, outcome.seats), fromBlocked };
}

export function confirm(
  transaction: Transaction,
  bookingId: string,
  { reference, ifStillFree }: { reference?: string; ifStillFree?: boolean } = {},
): Booking {
  const { ledger } = transaction.sale;
  const booking = ledger.get(bookingId);
  if (booking.status === 'confirmed') {
    if (reference === undefined || reference === booking.reference) return booking;
    throw new FullhouseError(
      'conflict',
      `Booking ${bookingId} was already confirmed, and not with that reference.`,
      'reference',
    );
  }
  const revived = ifStillFree && booking.status === 'expired' ? revive(transaction, booking) : undefined;
  if (!revived) requireHold(transaction, booking);
  const { seats } = revived ?? booking;
  transaction.add({
    type: 'confirmed',
    ...about(booking),
    reference: reference ?? booking.reference,
    seats,
    revived,
  });
  return ledger.get(bookingId);
}

export function extend(
  transaction: Transaction,
  bookingId: string,
  holdSeconds: number,
  asker: Asker = {},
): Booking {
  const { ledger } = transaction.sale;
  const booking = ledger.get(bookingId);
  requireHold(transaction, booking);
  const expiresAt = deadlineAfter(transaction.nowMs, holdSeconds, asker);
  if (expiresAt > booking.expiresAt!) transaction.add({ type: 'extended', ...about(booking), expiresAt });
  return ledger.get(bookingId);
}

export function release(transaction: Transaction, bookingId: string): Booking {
  const booking = transaction.sale.ledger.get(bookingId);
  if (booking.status === 'confirmed') {
    throw new FullhouseError('conflict', `Booking ${bookingId} is confirmed; cancel it to free its seats.`);
  }
  return endBooking(transaction, booking, 'released');
}

export function cancel(
  transaction: Transaction,
  bookingId: string,
  { block }: { block?: boolean } = {},
): Booking {
  return endBooking(transaction, transaction.sale.ledger.get(bookingId), 'cancelled', { block });
}
