import type { BOOKING_OPERATIONS } from '../../api/operations/bookings';
import { countFree } from '../../sale/availability';
import { book } from '../../sale/book';
import { cancel, confirm, extend, release } from '../../sale/holds';
import { amend } from '../../sale/amend';
import { askOf } from '../../sale/ask';
import { setBlocked } from '../../sale/blocks';
import { startsOnOffer } from '../../sale/offer';
import { offers, pageOfBookings } from '../../sale/queries';
import { leaveWaiting, wait } from '../../sale/waiting';
import { csvOf } from '../bookings-csv';
import { type HandlersOf, type Parts, unbuilt } from './handlers';

const BOOKINGS_PER_PAGE = 1000;

export function bookingHandlers({ desks, events }: Parts): HandlersOf<typeof BOOKING_OPERATIONS> {
  return {
    book: ({ event, customer, ...request }, caller) =>
      desks.of(event).write((transaction) => book(transaction, request, caller.scope)),
    amend: ({ event, customer, ...request }, caller) =>
      desks.of(event).write((transaction) => amend(transaction, request, caller.scope)),
    confirm: ({ event, bookingId }) =>
      desks.of(event).write((transaction) => confirm(transaction, bookingId)),
    extend: ({ event, bookingId, holdSeconds }) =>
      desks.of(event).write((transaction) => extend(transaction, bookingId, holdSeconds)),
    release: ({ event, bookingId }) =>
      desks.of(event).write((transaction) => release(transaction, bookingId)),
    cancel: ({ event, bookingId }) => desks.of(event).write((transaction) => cancel(transaction, bookingId)),
    setCustomer: unbuilt,
    loadBookings: unbuilt,
    getBooking: ({ event, bookingId }) => desks.of(event).read(({ sale }) => sale.ledger.get(bookingId)),
    listBookings: ({ event, cursor, limit = BOOKINGS_PER_PAGE, search }) =>
      desks.of(event).read(({ sale }) => pageOfBookings(sale.ledger, Number(cursor ?? 0), limit, search)),
    bookingsCsv: async ({ event }) =>
      csvOf(
        await desks
          .of(event)
          .read(({ sale }) => ({ hall: sale.event.hall, bookings: sale.ledger.bookings.slice() })),
      ),
    availability: ({ event, ...request }) =>
      desks.of(event).read((copy) => ({
        sizes: offers(copy.sale, request, copy.nowMs()),
        ...countFree(copy.sale, request),
      })),
    offer: ({ event, ...request }) =>
      desks.of(event).read((copy) => {
        const starts = startsOnOffer(copy.sale, askOf(copy.sale.event, request), copy.nowMs());
        return { starts: Buffer.from(starts.buffer).toString('latin1') };
      }),
    wait: ({ event, customer, ...request }, caller) =>
      desks.of(event).write((transaction) => wait(transaction, request, caller.scope)),
    listWaiting: ({ event, cursor, limit = BOOKINGS_PER_PAGE, status }) =>
      desks.of(event).read(({ sale }) => sale.ledger.waitingList.page(Number(cursor ?? 0), limit, status)),
    leaveWaiting: ({ event, waitId }) =>
      desks.of(event).write((transaction) => leaveWaiting(transaction, waitId)),
    block: ({ event, seats }) => events.manage(event, (transaction) => setBlocked(transaction, seats, true)),
    unblock: ({ event, seats }) =>
      events.manage(event, (transaction) => setBlocked(transaction, seats, false)),
    releaseWheelchairPlaces: unbuilt,
  };
}
