import type { BOOKING_OPERATIONS } from '../../api/operations/bookings';
import { packStarts } from '../../api/packed-offer';
import { amend, without } from '../../sale/steps/amend';
import { askOf } from '../../sale/placing/ask';
import { countFree } from '../../sale/views/availability';
import { setBlocked } from '../../sale/steps/blocks';
import { book } from '../../sale/steps/book';
import { cancel, confirm, extend, release } from '../../sale/steps/holds';
import { holdsSeats } from '../../sale/state/ledger';
import { load } from '../../sale/steps/load';
import { startsOnOffer } from '../../sale/views/offer';
import { availableSizes } from '../../sale/views/queries';
import type { Booking, Decision } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import { leaveWaiting, wait } from '../../sale/steps/waiting';
import { Customers } from '../../store/events/customers';
import { bookingsCsv, findBookings, findWaiting } from '../bookings/find-bookings';
import type { Load } from '../bookings/read-load';
import { readInThread } from '../base/threads';
import type { HandlersOf, Parts } from './handlers';

type Step<Result> = (transaction: Transaction) => Result;

const seatedAs = ({ outcome, bookingId }: Decision): string | undefined =>
  outcome === 'reject' ? undefined : bookingId;

/** Stores the text with a step's first answer only, so that a repeated request cannot bring back what was erased. */
function noting<Result>(
  customer: string | undefined,
  idOf: (result: Result) => string | undefined,
  step: Step<Result>,
): Step<Result> {
  if (customer === undefined) return step;
  return (transaction) => {
    const before = transaction.changes.length;
    const result = step(transaction);
    const id = idOf(result);
    if (id !== undefined && transaction.changes.length > before)
      transaction.customers.set(id, customer.trim());
    return result;
  };
}

export function bookingHandlers({ backend, desks, events }: Parts): HandlersOf<typeof BOOKING_OPERATIONS> {
  const customers = new Customers(backend.redis);

  /** The text is read alongside, so that it adds nothing to the wait. */
  async function named<Answer>(event: string, id: string, answer: Promise<Answer>): Promise<Answer> {
    const [found, customer] = await Promise.all([answer, customers.of(event, id)]);
    return { ...found, customer };
  }

  const onBooking =
    (step: (transaction: Transaction, bookingId: string) => Booking) =>
    ({ event, bookingId }: { event: string; bookingId: string }): Promise<Booking> =>
      named(
        event,
        bookingId,
        desks.of(event).write((transaction) => step(transaction, bookingId)),
      );

  return {
    book: ({ event, customer, ...request }, { scope }) =>
      desks.of(event).write(noting(customer, seatedAs, (transaction) => book(transaction, request, scope))),
    amend: ({ event, customer, ...request }, { scope }) =>
      desks.of(event).write(noting(customer, seatedAs, (transaction) => amend(transaction, request, scope))),
    confirm: onBooking(confirm),
    extend: (input) =>
      onBooking((transaction, bookingId) => extend(transaction, bookingId, input.holdSeconds))(input),
    release: onBooking(release),
    cancel: onBooking(cancel),
    async setCustomer({ event, bookingId, customer }) {
      const text = customer.trim();
      // The waiting list forgets groups that stopped waiting long ago, and their texts must still be erasable.
      const isStored = (await customers.of(event, bookingId)) !== undefined;
      await desks.of(event).write(({ sale: { ledger }, customers: texts }) => {
        if (!isStored && !ledger.waitingList.find(bookingId)) ledger.get(bookingId);
        texts.set(bookingId, text);
      });
      return { bookingId, customer: text || undefined };
    },
    async loadBookings({ event, file, options, dryRun }) {
      const { orders, guesses } = await readInThread<Load>('sold-seats', file, options);
      return {
        ...(await desks.of(event).write((transaction) => load(transaction, orders, { dryRun }))),
        guesses,
      };
    },
    getBooking: ({ event, bookingId }) =>
      named(
        event,
        bookingId,
        desks.of(event).read(({ sale }) => sale.ledger.get(bookingId)),
      ),
    listBookings: (input) => findBookings(desks.of(input.event), customers, input),
    bookingsCsv: ({ event }) => bookingsCsv(desks.of(event), customers, event),
    availability: ({ event, ...terms }) =>
      desks.of(event).look(JSON.stringify(['availability', terms]), (copy) => ({
        sizes: availableSizes(copy.sale, terms, copy.nowMs()),
        ...countFree(copy.sale, terms),
      })),
    offer: ({ event, bookingId, packed, ...request }) =>
      desks.of(event).look(JSON.stringify(['offer', request, bookingId, packed]), (copy) => {
        const { sale } = copy;
        const look = (): Uint8Array => startsOnOffer(sale, askOf(sale.event, request), copy.nowMs());
        const booking = bookingId === undefined ? undefined : sale.ledger.get(bookingId);
        const starts = booking && holdsSeats(booking) ? without(sale, booking, look) : look();
        return packed
          ? { starts: Buffer.from(packStarts(starts)).toString('base64'), seats: starts.length }
          : { starts: Buffer.from(starts.buffer).toString('latin1') };
      }),
    async wait({ event, customer, ...request }, { scope }) {
      const step = noting(
        customer,
        ({ waitId }: { waitId: string }) => waitId,
        (transaction) => wait(transaction, request, scope),
      );
      const entry = await desks.of(event).write(step);
      return { ...entry, customer: await customers.of(event, entry.waitId) };
    },
    listWaiting: (input) => findWaiting(desks.of(input.event), customers, input),
    leaveWaiting: ({ event, waitId }) =>
      named(
        event,
        waitId,
        desks.of(event).write((transaction) => leaveWaiting(transaction, waitId)),
      ),
    block: ({ event, seats }) => events.manage(event, (transaction) => setBlocked(transaction, seats, true)),
    unblock: ({ event, seats }) =>
      events.manage(event, (transaction) => setBlocked(transaction, seats, false)),
    async releaseWheelchairPlaces({ event }) {
      const { definition, revision } = await desks
        .of(event)
        .read(({ sale, head }) => ({ definition: sale.event.definition, revision: head.revision }));
      return events.put(event, { ...definition, wheelchairPlaces: 'released' }, { ifRevision: revision });
    },
  };
}
