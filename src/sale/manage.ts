// What an operator can do to a sale as a whole.
import { FullhouseError } from '../errors';
import type { SaleEvent } from '../event/event';
import { describeSeat } from '../venue/hall';
import type { SeatLabel } from '../venue/schema';
import { BLOCKED, EMPTY, TAKEN } from '../venue/seating';
import { seatIndexes, seatingOf } from './placement';
import { haveSameRoom } from './sale';
import type { Control } from './status';
import type { Transaction } from './transaction';

const CHANGE_TO = { running: 'resumed', paused: 'paused', closed: 'closed' } as const;

export function setControl(transaction: Transaction, wanted: Control): void {
  const { control } = transaction.sale.ledger.tally;
  if (control === wanted) return;
  if (control === 'closed') throw new FullhouseError('conflict', 'The sale was closed, and that is final.');
  transaction.add({ type: CHANGE_TO[wanted] });
}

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

/** Replaces the event's definition, unless that would break a booking. */
export function redefine(transaction: Transaction, event: SaleEvent): void {
  const { sale } = transaction;
  if (JSON.stringify(event.definition) === JSON.stringify(sale.event.definition)) return;
  const { occupancy } = seatingOf(event, sale.ledger);
  transaction.add({ type: 'updated' });
  transaction.redefinition = { event, occupancy, keepsPlan: haveSameRoom(event, sale.event) };
}
