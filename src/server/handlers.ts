import type { CheckedInputOf, OutputOf } from '../api/operations';
import type { OperationName } from '../api/routes';
import { fieldError } from '../errors';
import { compileEvent } from '../event/event';
import type { EventDefinition } from '../event/schema';
import { cancel, confirm, extend, release } from '../sale/holds';
import { book } from '../sale/book';
import { setBlocked, setControl } from '../sale/manage';
import { countFree, offers, pageOfBookings } from '../sale/queries';
import type { Transaction } from '../sale/transaction';
import { CHANGES_PER_READ, noSuchEvent } from '../store/sale-store';
import type { Backend } from './backend';
import type { Desks } from './desk/desks';
import type { EventAdmin } from './event-admin';
import type { Caller, KeyRing } from './access/key-ring';
import { csvOf, layoutOf, serverWarnings } from './presenters';
import { readUploadedSeatMap } from './ways-in/seat-map-upload';
import { viewNow } from './feeds/view-feed';

export type Handlers = {
  [Name in OperationName]: (input: CheckedInputOf<Name>, caller: Caller) => Promise<OutputOf<Name>>;
};

const BOOKINGS_PER_PAGE = 1000;

export function checkPosition(after: number, latest: number): void {
  if (after > latest) throw fieldError('after', `should be at most ${latest}, the event's latest change`);
}

/** What each operation does, once its caller and its input have been checked. */
export function createHandlers(backend: Backend, desks: Desks, events: EventAdmin, keys: KeyRing): Handlers {
  const { sales } = backend;
  const manage = async (
    event: string,
    step: (transaction: Transaction) => void,
  ): Promise<OutputOf<'getEvent'>> => {
    await desks.of(event).write(step);
    return events.summary(event);
  };

  return {
    book: ({ event, ...request }) => desks.of(event).write((transaction) => book(transaction, request)),
    confirm: ({ event, bookingId }) =>
      desks.of(event).write((transaction) => confirm(transaction, bookingId)),
    extend: ({ event, bookingId, holdSeconds }) =>
      desks.of(event).write((transaction) => extend(transaction, bookingId, holdSeconds)),
    release: ({ event, bookingId }) =>
      desks.of(event).write((transaction) => release(transaction, bookingId)),
    cancel: ({ event, bookingId }) => desks.of(event).write((transaction) => cancel(transaction, bookingId)),

    pause: ({ event }) => manage(event, (transaction) => setControl(transaction, 'paused')),
    resume: ({ event }) => manage(event, (transaction) => setControl(transaction, 'running')),
    close: ({ event }) => manage(event, (transaction) => setControl(transaction, 'closed')),
    block: ({ event, seats }) => manage(event, (transaction) => setBlocked(transaction, seats, true)),
    unblock: ({ event, seats }) => manage(event, (transaction) => setBlocked(transaction, seats, false)),

    availability: ({ event, ...request }) =>
      desks.of(event).read((copy) => ({
        sizes: offers(copy.sale, request, copy.nowMs()),
        free: countFree(copy.sale, request.category),
      })),
    getBooking: ({ event, bookingId }) => desks.of(event).read(({ sale }) => sale.ledger.get(bookingId)),
    listBookings: ({ event, cursor, limit = BOOKINGS_PER_PAGE, search }) =>
      desks.of(event).read(({ sale }) => pageOfBookings(sale.ledger, Number(cursor ?? 0), limit, search)),
    bookingsCsv: ({ event }) => desks.of(event).read(({ sale }) => csvOf(sale)),
    getHall: ({ event }) => desks.of(event).read(({ sale }) => layoutOf(sale.event)),
    getView: async ({ event }) => viewNow(backend, desks, await sales.head(event)),
    async listChanges({ event, after = 0, limit = CHANGES_PER_READ }) {
      const { head, changes } = await sales.catchUp(event, after, { limit });
      if (!head) throw noSuchEvent(event);
      checkPosition(after, head.tally.seq);
      return { changes, latest: head.tally.seq };
    },

    listEvents: async (_, caller) => ({
      events: await events.list((id) => caller.maySee(id)),
      warnings: await serverWarnings(backend),
    }),
    getEvent: ({ event }) => events.summary(event),
    getDefinition: ({ event }) => sales.definition(event) as Promise<EventDefinition>,
    putEvent: ({ event, definition }) => events.put(event, definition),
    deleteEvent: async ({ event }) => ({ deleted: await events.delete(event) }),
    exportEvent: ({ event }) => events.export(event),
    importEvent: ({ event, archive }) => events.import(event, archive),
    checkEvent: async ({ definition }) => layoutOf(compileEvent(definition)),
    readSeatMap: ({ file, options }) => readUploadedSeatMap(file, options),

    getSession: async (_, caller) => caller.info,
    listKeys: async () => ({ keys: await keys.list() }),
    createKey: (settings) => keys.create(settings),
    revokeKey: ({ keyId }) => keys.revoke(keyId),
  };
}
