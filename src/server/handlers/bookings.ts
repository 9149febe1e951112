import { createHash } from 'node:crypto';
import type { BOOKING_OPERATIONS } from '../../api/operations/bookings';
import { packStarts } from '../../api/packed-offer';
import { fieldError } from '../../errors';
import type { Decision } from '../../sale/schema';
import { holdsSeats } from '../../sale/state/booking';
import type { Transaction } from '../../sale/state/transaction';
import { bookOrAdvise } from '../../sale/steps/advice';
import { amend, previewAmendment } from '../../sale/steps/amend';
import type { Asker } from '../../sale/steps/asker';
import { block, endAllocation, unblock } from '../../sale/steps/blocks';
import { cancel, confirm, extend, release } from '../../sale/steps/holds';
import { loadInSlices } from '../../sale/steps/load';
import { swap } from '../../sale/steps/swap';
import { leaveWaiting, moveWaiting, wait } from '../../sale/steps/waiting';
import { summariseAllocations } from '../../sale/views/allocations';
import { countFree } from '../../sale/views/availability';
import { areasOnOffer, startsOnOffer } from '../../sale/views/offer';
import { availableSizes } from '../../sale/views/queries';
import { Customers } from '../../store/events/customers';
import { bookingsCsv, findWaiting, listBookings } from '../bookings/find-bookings';
import type { Load } from '../bookings/read-load';
import { readInThread } from '../base/threads';
import type { HandlersOf, Parts } from './handlers';

type Step<Result> = (transaction: Transaction) => Result;

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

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

  function write<Result>(event: string, { keyId }: Asker, step: Step<Result>): Promise<Result> {
    return desks.of(event).write((transaction) => transaction.by(keyId, step));
  }

  /** For a step that answers with one booking or waiting group. */
  function writeOn<Result>(event: string, id: string, asker: Asker, step: Step<Result>): Promise<Result> {
    return named(event, id, write(event, asker, step));
  }

  return {
    book: ({ event, customer, ...request }, { asker }) =>
      write(
        event,
        asker,
        noting(customer, seatedAs, (transaction) => bookOrAdvise(transaction, request, asker)),
      ),
    amend({ event, customer, preview, ...request }, { asker }) {
      const step = preview ? previewAmendment : amend;
      return write(
        event,
        asker,
        noting(customer, seatedAs, (transaction) => step(transaction, request, asker)),
      );
    },
    async swap({ event, ...request }, { asker }) {
      const swapped = await write(event, asker, (transaction) => swap(transaction, request, asker));
      const texts = await customers.ofEach(
        event,
        swapped.map(({ bookingId }) => bookingId),
      );
      return { bookings: swapped.map((booking, at) => ({ ...booking, customer: texts[at] })) };
    },
    confirm: ({ event, bookingId, ...options }, { asker }) =>
      writeOn(event, bookingId, asker, (transaction) => confirm(transaction, bookingId, options)),
    extend: ({ event, bookingId, holdSeconds }, { asker }) =>
      writeOn(event, bookingId, asker, (transaction) => extend(transaction, bookingId, holdSeconds, asker)),
    release: ({ event, bookingId }, { asker }) =>
      writeOn(event, bookingId, asker, (transaction) => release(transaction, bookingId)),
    cancel: ({ event, bookingId, ...options }, { asker }) =>
      writeOn(event, bookingId, asker, (transaction) => cancel(transaction, bookingId, options)),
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
    async loadBookings({ event, file, options, dryRun }, { asker }) {
      const { orders, guesses } = await readInThread<Load>('sold-seats', file, options);
      const loaded = await desks
        .of(event)
        .writeInSlices((transaction) =>
          transaction.byInSlices(asker.keyId, loadInSlices(transaction, orders, { digest, dryRun })),
        );
      return { ...loaded, guesses };
    },
    getBooking: ({ event, bookingId }) =>
      named(
        event,
        bookingId,
        desks.of(event).read(({ sale }) => sale.ledger.get(bookingId)),
      ),
    listBookings: (input) => listBookings(desks.of(input.event), customers, input),
    bookingsCsv: (input) => bookingsCsv(desks.of(input.event), customers, input),
    availability: ({ event, ...wanted }, { asker }) =>
      desks.of(event).look(JSON.stringify(['availability', wanted, asker.presale]), (copy) => ({
        sizes: availableSizes(copy.sale, wanted, copy.nowMs(), asker),
        ...countFree(copy.sale, wanted),
      })),
    async offer({ event, bookingId, packed, ...wish }, { asker }) {
      await desks.of(event).prepareOffer(wish.size);
      return desks
        .of(event)
        .look(JSON.stringify(['offer', wish, bookingId, packed, asker.presale]), (copy) => {
          const { sale } = copy;
          const booking = bookingId === undefined ? undefined : sale.ledger.get(bookingId);
          const own = booking && holdsSeats(booking) ? booking : undefined;
          const starts = startsOnOffer(sale, wish, copy.nowMs(), { asker, own });
          const areas =
            sale.event.hall.areas.length > 0
              ? areasOnOffer(sale, wish, copy.nowMs(), { asker, own })
              : undefined;
          return packed
            ? { starts: Buffer.from(packStarts(starts)).toString('base64'), seats: starts.length, areas }
            : { starts: Buffer.from(starts.buffer).toString('latin1'), areas };
        });
    },
    async wait({ event, customer, ...request }, { asker }) {
      const step = noting(
        customer,
        ({ waitId }: { waitId: string }) => waitId,
        (transaction) => wait(transaction, request, asker),
      );
      const entry = await write(event, asker, step);
      return { ...entry, customer: await customers.of(event, entry.waitId) };
    },
    listWaiting: (input) => findWaiting(desks.of(input.event), customers, input),
    leaveWaiting: ({ event, waitId }, { asker }) =>
      writeOn(event, waitId, asker, (transaction) => leaveWaiting(transaction, waitId)),
    moveWaiting: ({ event, waitId, position }, { asker }) =>
      writeOn(event, waitId, asker, (transaction) => moveWaiting(transaction, waitId, position)),
    block: ({ event, seats, ...settings }, { asker }) =>
      events.manage(event, asker, (transaction) => block(transaction, seats, settings)),
    async unblock({ event, seats, allocation }, { asker }) {
      if (Boolean(seats) === (allocation !== undefined))
        throw fieldError('seats', 'should be given, or else allocation, but not both');
      return events.manage(event, asker, (transaction) =>
        seats ? unblock(transaction, seats) : endAllocation(transaction, allocation!),
      );
    },
    listAllocations: ({ event }) =>
      desks.of(event).read(({ sale }) => ({ allocations: summariseAllocations(sale) })),
    async releaseWheelchairPlaces({ event }, { asker: { keyId } }) {
      const { definition, revision } = await desks
        .of(event)
        .read(({ sale, head }) => ({ definition: sale.event.definition, revision: head.revision }));
      return events.put(
        event,
        { ...definition, wheelchairPlaces: 'released' },
        { ifRevision: revision, keyId },
      );
    },
  };
}
