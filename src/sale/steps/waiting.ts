// Groups join the waiting list, are moved in it, and leave it.
import { fieldError, FullhouseError } from '../../errors';
import { LIMITS } from '../../limits';
import { couldEverSit } from '../placing/empty-hall';
import { claimOf, mayBeLarge } from '../placing/claim';
import type { WaitingEntry, WaitingRequest } from '../schema';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import { kindOf } from '../state/waiting-list';
import type { Asker } from './asker';
import { release } from './holds';
import { answerOnce } from './requests';

type Wanted = Omit<WaitingRequest, 'requestId'>;

function whyNeverSeated(sale: Sale, wanted: Wanted): FullhouseError | undefined {
  const { event } = sale;
  const { size, wheelchairs = 0, category, section, area } = wanted;
  const unlessSplit = 'unless `split` lets the party sit in parts';
  if (size > event.maxGroup && !mayBeLarge(claimOf(sale, wanted)))
    return fieldError('size', `should be at most ${event.maxGroup}, the largest group, ${unlessSplit}`);
  if (couldEverSit(event, wanted)) return undefined;
  const where = [category, section, area].filter(Boolean).join(' and ') || 'the hall';
  if (wheelchairs > 0 && !couldEverSit(event, { ...wanted, size: wheelchairs }))
    return fieldError(
      'wheelchairs',
      `is more than the wheelchair places in ${where}, so the party could never be seated`,
    );
  const isForLargerParties =
    event.hall.tables.length > 0 &&
    event.values.some((_, index) => index >= size && couldEverSit(event, { ...wanted, size: index + 1 }));
  if (isForLargerParties)
    return fieldError('size', `is less than any table in ${where} that could hold the party takes`);
  if (couldEverSit(event, { ...wanted, split: true }))
    return fieldError('size', `is more than can ever sit together in ${where}, ${unlessSplit}`);
  return fieldError('size', `is more than ${where} can ever seat`);
}

/** The error with which a group would be turned away from the list, if it would. */
export function whyCannotWait(sale: Sale, wanted: Wanted, nowMs: number): FullhouseError | undefined {
  const neverSeated = whyNeverSeated(sale, wanted);
  if (neverSeated) return neverSeated;
  if (sale.status(nowMs) === 'closed') return new FullhouseError('conflict', 'The sale has closed.');
  if ((sale.ledger.tally.totals.waiting ?? 0) >= LIMITS.waiting)
    return new FullhouseError('limit', `The waiting list is full: it holds ${LIMITS.waiting} groups.`);
  return undefined;
}

/** A buyer who is waiting for the same thing already keeps that entry, and gets no second one. */
function earlierEntry({ ledger }: Sale, request: WaitingRequest): WaitingEntry | undefined {
  if (request.buyer === undefined) return undefined;
  return ledger.waitingList.openFor(request.buyer).find((entry) => kindOf(entry) === kindOf(request));
}

export function wait(transaction: Transaction, request: WaitingRequest, { scope }: Asker = {}): WaitingEntry {
  const { sale, nowMs } = transaction;
  const { waitingList } = sale.ledger;
  const { waitId, at } = answerOnce(transaction, { request, scope }, ['waiting'], () => {
    const error = whyCannotWait(sale, request, nowMs);
    if (error) throw error;
    const waitId = earlierEntry(sale, request)?.waitId ?? transaction.unusedId();
    return transaction.add({ type: 'waiting', scope, request, waitId });
  });
  // The list forgets groups that finished long ago.
  return waitingList.find(waitId)
    ? waitingList.describe(waitId)
    : { ...request, waitId, status: 'left', joinedAt: at };
}

/** Leaving gives up the hold that the group was given, too. */
export function leaveWaiting(transaction: Transaction, waitId: string): WaitingEntry {
  const { waitingList } = transaction.sale.ledger;
  const { status, reference, buyer } = waitingList.get(waitId);
  if (status === 'waiting') transaction.add({ type: 'left', waitId, reference, buyer });
  if (status === 'offered') release(transaction, waitId);
  return waitingList.get(waitId);
}

/** Each place on the list can become a hold, so a buyer who may have only one hold may have only one such place. */
export function leaveOtherPlaces(transaction: Transaction, buyer: string, keptWaitId?: string): void {
  for (const { waitId } of transaction.sale.ledger.waitingList.waitingFor(buyer))
    if (waitId !== keptWaitId) leaveWaiting(transaction, waitId);
}

/** A position past the end of the list means the last. */
export function moveWaiting(transaction: Transaction, waitId: string, wanted: number): WaitingEntry {
  const { waitingList, tally } = transaction.sale.ledger;
  const { status, position: before, reference, buyer } = waitingList.describe(waitId);
  if (status !== 'waiting')
    throw new FullhouseError('conflict', `Group ${waitId} no longer waits: its status is ${status}.`);
  const position = Math.min(wanted, tally.totals.waiting!);
  if (position !== before) transaction.add({ type: 'waiting-moved', waitId, position, reference, buyer });
  return waitingList.describe(waitId);
}
