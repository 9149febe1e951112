// Two parties of one size change seats in one step, so that nobody else is offered the seats in between.
import { fieldError, FullhouseError } from '../../errors';
import { describeSeats } from '../placing/decision';
import { claimOf, hasPlacesFor } from '../placing/claim';
import { place } from '../placing/place';
import { isRefusal } from '../placing/placement';
import type { Booking, SwapRequest } from '../schema';
import { seatIndexes, underfilledTable, wheelchairPlacesAmong } from '../seats';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import type { Asker } from './asker';
import { requireLive } from './holds';
import { answerOnce } from './requests';

/** The party on the seats of the other, or an error that says why it cannot have them. */
function inSeatsOf(sale: Sale, party: Booking, other: Booking, nowMs: number): Booking {
  const { event } = sale;
  const { bookingId, size, wheelchairs = 0 } = party;
  const seats = seatIndexes(event.hall, other.seats);
  if (!hasPlacesFor(event, seats, wheelchairs)) {
    const places = wheelchairPlacesAmong(event.hall, seats).length;
    const problem = `Booking ${bookingId} needs ${wheelchairs} wheelchair places, and the other's seats have ${places}.`;
    throw new FullhouseError('conflict', problem);
  }
  const table = underfilledTable(event.hall, seats);
  if (table)
    throw new FullhouseError(
      'conflict',
      `Booking ${bookingId} is too small for table ${table.name}, which takes at least ${table.least}.`,
    );
  const claim = claimOf(sale, { size, wheelchairs, seats: other.seats, split: true, override: true });
  if (party.loaded) claim.source = 'sold-elsewhere';
  const outcome = sale.without([other], () => place(sale, claim, nowMs));
  if (isRefusal(outcome))
    throw new FullhouseError(
      'conflict',
      `In the other's seats, booking ${bookingId} would be too near its neighbours.`,
    );

  // Which seats go back to being blocked is a fact about the seats, and so stays with them.
  const fromBlocked = other.fromBlocked?.map((position) => outcome.seats.indexOf(seats[position]));
  return { ...party, ...describeSeats(event, outcome.seats), fromBlocked };
}

export function swap(transaction: Transaction, request: SwapRequest, { scope }: Asker = {}): Booking[] {
  const { sale, nowMs } = transaction;
  return answerOnce(transaction, { request, scope }, ['swapped'], () => {
    if (request.with === request.bookingId) throw fieldError('with', 'should be another booking');
    const one = sale.ledger.get(request.bookingId);
    requireLive(transaction, one);
    const other = sale.ledger.get(request.with);
    requireLive(transaction, other);
    if (one.size !== other.size)
      throw fieldError('with', `is a party of ${other.size}; it should be of the same size, ${one.size}`);
    const bookings = [inSeatsOf(sale, one, other, nowMs), inSeatsOf(sale, other, one, nowMs)];
    return transaction.add({ type: 'swapped', scope, request, bookings });
  }).bookings;
}
