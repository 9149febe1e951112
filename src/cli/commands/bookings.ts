import { type Command, Option } from 'commander';
import type { OutputOf } from '../../api/operations';
import { BOOKING_OPERATIONS } from '../../api/operations/bookings';
import type { Booking, Client } from '../../client';
import { readFromDisk } from '../../files/disk';
import { counted } from '../../files/messages';
import { SOLD_SEATS_COLUMNS } from '../../files/column-meanings';
import { type SoldSeatsOptions } from '../../files/sales/sold-seats-options';
import { LIMITS } from '../../limits';
import { wholeNumber } from '../flags/number';
import { gather } from '../pages';
import { ask, type RemoteFlags, withRemoteFlags } from '../remote';
import { describeDecision, type RequestField, SEATING_FIELDS, send, withRequestFlags } from '../requests';
import { nameSeats } from '../seat-names';
import { collect, withSheetFlags } from '../flags/sheet';
import { formatTable, oneLine, warn } from '../terminal';

const MOST_SEATS_LISTED = 8;
const STEPS = { show: 'getBooking', confirm: 'confirm', release: 'release', cancel: 'cancel' } as const;

/** Bookings that were found across events get a column for their event. */
function table(bookings: (Booking & { event?: string })[]): string {
  if (bookings.length === 0) return 'No bookings were found.';
  const seatsOf = ({ seats }: Booking): string =>
    bookings.length > 1 && seats.length > MOST_SEATS_LISTED
      ? `${nameSeats(seats.slice(0, MOST_SEATS_LISTED))},…`
      : nameSeats(seats);
  const eventColumn = (text?: string): string[] => (bookings[0].event === undefined ? [] : [text!]);
  return formatTable(
    [...eventColumn('event'), 'id', 'status', 'size', 'seats', 'customer', 'reference'],
    bookings.map((booking) => {
      const { bookingId, status, expiresAt, size, customer = '', reference = '' } = booking;
      return [
        ...eventColumn(booking.event),
        bookingId,
        expiresAt ? `held until ${expiresAt}` : status,
        size,
        seatsOf(booking),
        customer,
        reference,
      ];
    }),
  );
}

const oneRow = (booking: Booking): string => table([booking]);

function describeLoad(
  { bookings, seats, repeated, tooNear, guesses }: OutputOf<'loadBookings'>,
  dryRun?: boolean,
): string {
  guesses.forEach((guess) => warn(guess));
  if (tooNear > 0) warn(`The gap or distance is not kept by ${counted(tooNear, 'booking')}, taken as sold.`);
  const before = repeated > 0 ? ` Left alone, as loaded before: ${counted(repeated, 'booking')}.` : '';
  return `${dryRun ? 'Would load' : 'Loaded'} ${counted(bookings, 'booking')} with ${counted(seats, 'seat')}.${before}`;
}

export function register(program: Command): void {
  const bookings = program.command('bookings').description("find and manage an event's bookings");
  const add = (name: string, description: string, fields: RequestField[] = []): Command =>
    withRequestFlags(bookings.command(name, { isDefault: name === 'list' }).description(description), fields);
  const addForOne = (name: string, description: string, fields: RequestField[] = []): Command =>
    add(name, description, fields).argument('<booking>', "the booking's id");

  const { search, status, order } = BOOKING_OPERATIONS.listBookings.input.shape;
  const statusOption = (): Option =>
    new Option('--status <status>', 'which to list; default: the held and the confirmed ones').choices(
      status.unwrap().options,
    );
  add('list', "list or search an event's bookings")
    .option('--search <text>', search.description!.replace('Words', 'words'))
    .addOption(statusOption())
    .addOption(
      new Option('--order <order>', 'which come first; default: oldest').choices(order.unwrap().options),
    )
    .option('--limit <number>', 'list no more than this many', wholeNumber(1, LIMITS.requests))
    .action((event: string, { limit, ...flags }: RemoteFlags & { limit?: number }) => {
      const list = async (client: Client, query: { event: string }): Promise<{ bookings: Booking[] }> => ({
        bookings: await gather(
          (cursor) => client.listBookings({ ...query, cursor }).then((page) => [page.bookings, page.next]),
          limit,
        ),
      });
      return send(event, flags, list, (found) => table(found.bookings));
    });

  withRemoteFlags(bookings.command('find').description('search the bookings of all events'))
    .argument('<text>', search.description!.replace('Words', 'words'))
    .addOption(statusOption())
    .option('--limit <number>', 'no more than this many', wholeNumber(1, LIMITS.requests))
    .action((text: string, flags: RemoteFlags & { status?: Booking['status']; limit?: number }) => {
      const query = { search: text, status: flags.status };
      const find = async (client: Client): Promise<{ bookings: Booking[] }> => ({
        bookings: await gather(
          (cursor) => client.findBookings({ ...query, cursor }).then((page) => [page.bookings, page.next]),
          flags.limit,
        ),
      });
      return ask(flags, find, (found) => table(found.bookings));
    });

  const addStep = (name: keyof typeof STEPS, description: string, fields: RequestField[] = []): Command =>
    addForOne(name, description, fields).action((event: string, bookingId: string, flags: RemoteFlags) =>
      send(event, flags, (client, request) => client[STEPS[name]]({ ...request, bookingId }), oneRow),
    );
  addStep('show', 'show a booking, even if it has ended');
  addStep('confirm', 'make a hold firm', ['reference']).option(
    '--if-still-free',
    'confirm a hold that has run out too, if nobody has taken its seats',
  );
  addStep('release', 'give up a hold, but never a firm booking');
  addStep('cancel', 'give up a booking or a hold', ['block']);
  addForOne('swap', 'let two parties of the same size change seats', ['requestId'])
    .argument('<other>', "the other booking's id")
    .action((event: string, bookingId: string, other: string, flags: RemoteFlags) =>
      send(
        event,
        flags,
        (client, request) => client.swap({ ...request, bookingId, with: other }),
        (both) => table(both.bookings),
      ),
    );
  addForOne('exchange', 'move a booking to another event; if that fails, it stays as it is', [
    'requestId',
    ...SEATING_FIELDS,
  ])
    .argument('<to>', "the other event's id, whose seats --seats and --near name")
    .action((event: string, bookingId: string, to: string, flags: RemoteFlags) =>
      send(
        to,
        flags,
        (client, request) => client.exchange({ ...request, event, bookingId, to }),
        describeDecision,
      ),
    );
  addForOne('extend', 'make a hold last longer')
    .argument('<seconds>', 'how long from now it should last at least', wholeNumber(1, LIMITS.holdSeconds))
    .action((event: string, bookingId: string, holdSeconds: number, flags: RemoteFlags) =>
      ask(flags, (client) => client.extend({ event, bookingId, holdSeconds }), oneRow),
    );

  const setCustomer = (
    event: string,
    bookingId: string,
    customer: string,
    flags: RemoteFlags,
  ): Promise<void> =>
    ask(
      flags,
      (client) => client.setCustomer({ event, bookingId, customer }),
      (now) =>
        now.customer
          ? `${bookingId} is for ${oneLine(now.customer)}.`
          : `${bookingId} has no customer text now.`,
    );
  addForOne('customer', 'set the customer text of a booking or a waiting group')
    .argument('<text>')
    .action(setCustomer);
  addForOne('erase', 'erase the customer text of a booking or a waiting group').action(
    (event: string, bookingId: string, flags: RemoteFlags) => setCustomer(event, bookingId, '', flags),
  );

  withSheetFlags(add('load', 'book the seats that were sold elsewhere, all or none'), SOLD_SEATS_COLUMNS)
    .argument('<file>', 'a CSV or xlsx file with a line for each seat')
    .option('--cancelled <status>', 'also leave out lines with this status (repeatable)', collect)
    .option('--dry-run', 'check and count, but book nothing')
    .action(
      async (
        event: string,
        path: string,
        { url, key, json, dryRun, ...options }: RemoteFlags & SoldSeatsOptions & { dryRun?: boolean },
      ) => {
        const file = await readFromDisk(path, async (bytes) => new Uint8Array(bytes));
        await ask(
          { url, key, json },
          (client) => client.loadBookings({ event, file, options, dryRun }),
          (loaded) => describeLoad(loaded, dryRun),
        );
      },
    );
}
