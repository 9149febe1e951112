import { FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { describeSeat, type Hall } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, TAKEN } from '../../venue/seating';
import { labelsOf, linesOf, seatIndexes } from '../placing/placement';
import type { Booking, Change } from '../schema';
import type { Transaction } from '../state/transaction';

export function setBlocked(transaction: Transaction, seats: SeatLabel[], isBlocked: boolean): void {
  const { event, seating } = transaction.sale;
  const indexes = [...new Set(seatIndexes(event.hall, seats))];
  const taken = isBlocked ? indexes.find((seat) => seating.occupancy[seat] === TAKEN) : undefined;
  if (taken !== undefined) {
    throw new FullhouseError(
      'conflict',
      `Cannot block ${describeSeat(event.hall.seats[taken])}: it is booked.`,
    );
  }
  markBlocked(transaction, indexes, isBlocked);
}

/** Leaves alone the seats that are taken, or are so already. */
export function markBlocked(transaction: Transaction, seats: number[], isBlocked: boolean): void {
  const { event, seating } = transaction.sale;
  const [from, to] = isBlocked ? [EMPTY, BLOCKED] : [BLOCKED, EMPTY];
  const changing = seats.filter((seat) => seating.occupancy[seat] === from);
  if (changing.length === 0) return;
  for (const { first, size } of linesOf(event.hall, changing)) transaction.setSeats(first, size, to);
  transaction.add({ type: isBlocked ? 'blocked' : 'unblocked', seats: labelsOf(event.hall, changing) });
}

/** Those of a booking's seats that were blocked until a house sale took them. */
export function blockedBefore(hall: Hall, { seats, fromBlocked = [] }: Booking): number[] {
  return seatIndexes(
    hall,
    fromBlocked.map((position) => seats[position]),
  );
}

/** House seats that a booking has given up do not go on public sale. */
export function blockAgain(transaction: Transaction, booking: Booking): void {
  if (booking.fromBlocked)
    markBlocked(transaction, blockedBefore(transaction.sale.event.hall, booking), true);
}

/** The history that a new event starts with: one change, where its map marks seats as blocked. */
export function startingChanges({ hall }: SaleEvent, nowMs: number): Change[] {
  const seats = hall.seats.flatMap(({ blocked }, seat) => (blocked ? hall.labelsOf(seat, 1) : []));
  return seats.length > 0 ? [{ seq: 1, at: new Date(nowMs).toISOString(), type: 'blocked', seats }] : [];
}
