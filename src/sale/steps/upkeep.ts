import { expireHolds } from './holds';
import type { Transaction } from '../state/transaction';
import { tendWaitingList } from './waiting';

/**
 * What the engine does unasked. It runs before and after every step, so no answer ever depends on a sweeper,
 * and seats that come free are offered to those who wait before anyone else can ask.
 * Returns false where more is due than is done at once; no step may run until it has returned true.
 */
export function keepUp(transaction: Transaction): boolean {
  if (!expireHolds(transaction)) return false;
  tendWaitingList(transaction);
  return true;
}
