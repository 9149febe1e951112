// What the calls that are `forBuyers` do for a buyer token: the same steps as for a key, within the token's limits.
import type { CheckedInputOf, OutputOf } from '../../api/operations';
import type { BuyerOperationName, OperationName } from '../../api/routes';
import { fieldError, FullhouseError } from '../../errors';
import type { Transaction } from '../../sale/state/transaction';
import { bookOrAdvise } from '../../sale/steps/advice';
import { extend, release } from '../../sale/steps/holds';
import { leaveOtherPlaces, leaveWaiting, wait } from '../../sale/steps/waiting';
import { countFree } from '../../sale/views/availability';
import { availableSizes } from '../../sale/views/queries';
import { BuyerCaller, checkPartySize, type Grant, lastingAllocation } from '../access/buyer-caller';
import { ownBooking, shownBooking, shownDecision, shownEntry } from '../access/buyer-sight';
import type { Caller } from '../access/caller';
import type { Handlers, Parts } from './handlers';

type BuyerHandlers = {
  [Name in BuyerOperationName]: (input: CheckedInputOf<Name>, caller: BuyerCaller) => Promise<OutputOf<Name>>;
};

/**
 * All that a buyer may send, so a field that is added later is refused until it is listed. `reference` and `customer`
 * are not: shops and clerks trust them, and a stranger could write another's order number there.
 */
const BUYERS_FIELDS = new Set([
  ...['event', 'requestId', 'bookingId', 'waitId', 'buyer', 'holdSeconds', 'packed'],
  ...['size', 'wheelchairs', 'split', 'category', 'section', 'seats', 'near', 'area', 'allocation'],
]);

function checkFields(input: Record<string, unknown>, { buyer }: Grant): void {
  for (const [field, value] of Object.entries(input)) {
    if (value === undefined || value === false || BUYERS_FIELDS.has(field)) continue;
    throw fieldError(field, 'may not be sent with a buyer token', 'forbidden');
  }
  if ((input.buyer ?? buyer) !== buyer)
    throw fieldError('buyer', 'should be left out, or be that of the buyer token', 'forbidden');
}

function checkMayWait({ sale, nowMs }: Transaction, grant: Grant, waitId: string): void {
  // Otherwise the first to join before the opening would be seated ahead of all who came on time.
  if (sale.status(nowMs, grant.presale) !== 'open')
    throw new FullhouseError('forbidden', 'A buyer may join the waiting list only while the sale is open.');
  if (lastingAllocation(sale, grant) !== undefined)
    throw new FullhouseError(
      'forbidden',
      'This buyer token is for an allocation, which has no waiting list.',
    );
  if (sale.ledger.holdsOf(grant.buyer).some(({ bookingId }) => bookingId !== waitId))
    throw new FullhouseError(
      'conflict',
      'This buyer has a hold. Release it before joining the waiting list.',
    );
}

function buyerHandlers({ desks }: Parts, forKeys: Handlers): BuyerHandlers {
  function write<Result>(
    event: string,
    { asker }: Caller,
    step: (transaction: Transaction) => Result,
  ): Promise<Result> {
    return desks.of(event).write((transaction) => transaction.by(asker.keyId, step));
  }

  return {
    getHall: forKeys.getHall,

    async offer(input, caller) {
      const { event, size, bookingId } = input;
      const { grant } = caller;
      const allocation = await desks.of(event).read(({ sale }) => {
        checkPartySize(sale, size, grant);
        if (bookingId !== undefined) ownBooking(sale.ledger, grant.buyer, bookingId);
        return lastingAllocation(sale, grant);
      });
      return forKeys.offer({ ...input, allocation }, caller);
    },

    availability({ event, ...asked }, { grant, asker }) {
      const key = JSON.stringify([
        'availability for buyers',
        asked,
        grant.maxSize,
        grant.allocation,
        grant.presale,
      ]);
      return desks.of(event).look(key, (copy) => {
        const { sale } = copy;
        if (asked.size !== undefined) checkPartySize(sale, asked.size, grant);
        const wanted = { ...asked, allocation: lastingAllocation(sale, grant) };
        const sizes = availableSizes(sale, wanted, copy.nowMs(), asker)
          .filter(({ size }) => size <= (grant.maxSize ?? Infinity))
          .map(({ size, available, reason, seats, parts }) => ({ size, available, reason, seats, parts }));
        return { sizes, ...countFree(sale, wanted) };
      });
    },

    book: ({ event, customer: _, ...asked }, caller) =>
      write(event, caller, (transaction) => {
        const { grant, asker } = caller;
        const { sale } = transaction;
        checkPartySize(sale, asked.size, grant);
        const holdSeconds = Math.min(asked.holdSeconds ?? Infinity, grant.holdSeconds);
        const request = {
          ...asked,
          buyer: grant.buyer,
          holdSeconds,
          allocation: lastingAllocation(sale, grant),
        };
        return shownDecision(bookOrAdvise(transaction, request, asker));
      }),

    getBooking: ({ event, bookingId }, { grant }) =>
      desks.of(event).read(({ sale }) => shownBooking(ownBooking(sale.ledger, grant.buyer, bookingId))),

    extend: ({ event, bookingId, holdSeconds }, caller) =>
      write(event, caller, (transaction) => {
        const { grant, asker } = caller;
        ownBooking(transaction.sale.ledger, grant.buyer, bookingId);
        return shownBooking(extend(transaction, bookingId, Math.min(holdSeconds, grant.holdSeconds), asker));
      }),

    release: ({ event, bookingId }, caller) =>
      write(event, caller, (transaction) => {
        ownBooking(transaction.sale.ledger, caller.grant.buyer, bookingId);
        return shownBooking(release(transaction, bookingId));
      }),

    wait: ({ event, customer: _, ...asked }, caller) =>
      write(event, caller, (transaction) => {
        const { grant, asker } = caller;
        checkPartySize(transaction.sale, asked.size, grant);
        const request = { ...asked, buyer: grant.buyer };
        const before = transaction.changes.length;
        const entry = wait(transaction, request, asker);
        const isRepeat = transaction.changes.length === before;
        if (isRepeat) return shownEntry(entry);
        // After the step, so that a repeated request keeps its answer. A failure takes the step back.
        checkMayWait(transaction, grant, entry.waitId);
        leaveOtherPlaces(transaction, grant.buyer, entry.waitId);
        // Where there is room at once, joining the list must not give a longer hold than `book` would.
        const latestMs = Math.min(transaction.nowMs + 1000 * grant.holdSeconds, grant.expiresMs);
        transaction.offersEndByMs.set(entry.waitId, latestMs);
        return shownEntry(entry);
      }),

    leaveWaiting: ({ event, waitId }, caller) =>
      write(event, caller, (transaction) => {
        if (transaction.sale.ledger.waitingList.find(waitId)?.buyer !== caller.grant.buyer)
          throw new FullhouseError('not-found', `There is no waiting group ${waitId}.`);
        return shownEntry(leaveWaiting(transaction, waitId));
      }),
  };
}

type Handler<Who> = (input: Record<string, unknown>, caller: Who) => Promise<unknown>;

/** The same handlers, but a buyer token's calls go to those above. */
export function servingBuyers(forKeys: Handlers, parts: Parts): Handlers {
  const all = { ...forKeys } as Record<OperationName, Handler<Caller>>;
  const forBuyers = Object.entries(buyerHandlers(parts, forKeys)) as [OperationName, Handler<BuyerCaller>][];
  for (const [name, forBuyer] of forBuyers) {
    const forKey = all[name];
    const checked: Handler<BuyerCaller> = async (input, caller) => {
      checkFields(input, caller.grant);
      return forBuyer(input, caller);
    };
    all[name] = (input, caller) =>
      caller instanceof BuyerCaller ? checked(input, caller) : forKey(input, caller);
  }
  return all as Handlers;
}
