import { FullhouseError } from '../errors';
import type { SaleEvent } from '../event/event';
import { describeSeat } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import { BLOCKED, EMPTY, TAKEN } from '../venue/seating';
import { seatIndexes } from './placement';
import type { Change } from './schema';
import type { Transaction } from './transaction';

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
  const [from, to] = isBlocked ? [EMPTY, BLOCKED] : [BLOCKED, EMPTY];
  const changing = indexes.filter((seat) => seating.occupancy[seat] === from);
  if (changing.length === 0) return;
  for (const seat of changing) transaction.setSeats(seat, 1, to);
  transaction.add({
    type: isBlocked ? 'blocked' : 'unblocked',
    seats: changing.flatMap((seat) => event.hall.labelsOf(seat, 1)),
  });
}

/** The history that a new event starts with: one change, where its map marks seats as blocked. */
export function startingChanges({ hall }: SaleEvent, nowMs: number): Change[] {
  const seats = hall.seats.flatMap(({ blocked }, seat) => (blocked ? hall.labelsOf(seat, 1) : []));
  return seats.length > 0 ? [{ seq: 1, at: new Date(nowMs).toISOString(), type: 'blocked', seats }] : [];
}
