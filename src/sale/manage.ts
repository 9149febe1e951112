// What an operator can do to a sale as a whole.
import { FullhouseError } from '../errors';
import type { SaleEvent } from '../event/event';
import { seatingOf } from './placement';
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

/** Replaces the event's definition, unless that would break a booking. */
export function redefine(transaction: Transaction, event: SaleEvent): void {
  const { sale } = transaction;
  if (JSON.stringify(event.definition) === JSON.stringify(sale.event.definition)) return;
  const { occupancy } = seatingOf(event, sale.ledger);
  transaction.add({ type: 'updated' });
  transaction.redefinition = { event, occupancy, keepsPlan: haveSameRoom(event, sale.event) };
}
