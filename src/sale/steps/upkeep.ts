// What the engine does unasked.
import type { Transaction } from '../state/transaction';
import { endAllocation } from './blocks';
import { endBooking } from './holds';
import { tendWaitingList } from './review';
import { leaveWaiting } from './waiting';

/** After an outage a whole hall's holds may be due. Raising this ends them sooner, and keeps other events waiting longer. */
const MOST_AT_ONCE = 1000;

/** Ends the hold or the allocation whose time has come, or one more of what a call-off has left. Returns whether it did. */
function endNext(transaction: Transaction): boolean {
  const { sale, nowMs } = transaction;
  const { ledger } = sale;
  const { calledOff, totals, nextDeadlineMs = Infinity } = ledger.tally;
  if (!calledOff && nowMs < nextDeadlineMs) return false;
  const { nextHold: hold, blocks } = ledger;
  if (hold && hold.deadlineMs <= nowMs) endBooking(transaction, ledger.get(hold.bookingId), 'expired');
  else if (blocks.next && blocks.next.untilMs <= nowMs)
    endAllocation(transaction, blocks.next.allocation.name);
  else if (calledOff && hold) endBooking(transaction, ledger.get(hold.bookingId), 'released');
  else if (calledOff && totals.waiting) leaveWaiting(transaction, ledger.waitingList.anyWaiting()!);
  else return false;
  return true;
}

/**
 * Runs before and after every step, so that no answer depends on a sweeper, and seats that come free go to those who
 * wait before anyone else can ask. Returns false where more is due than is done at once; no step may run until it
 * has returned true.
 */
export function keepUp(transaction: Transaction): boolean {
  for (let ended = 0; endNext(transaction); ended++) if (ended + 1 === MOST_AT_ONCE) return false;
  return tendWaitingList(transaction);
}
