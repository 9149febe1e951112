// Books the seats that a venue sold elsewhere. They are a fact, so neither the policy nor the sale's status has a say.
import { FullhouseError } from '../../errors';
import { groupBy, sumOf } from '../../common/lists';
import { describeSeat, type Hall, labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { TAKEN } from '../../venue/seating';
import { markBlocked } from './blocks';
import { unusedId } from './book';
import { decisionOf } from '../placing/decision';
import { verdictOf } from '../placing/judge';
import { holdsSeats } from '../state/ledger';
import { countWheelchairPlaces, linesOf, seatIndexes } from '../placing/placement';
import { requestKey } from './requests';
import type { Sale } from '../state/sale';
import type { Booking } from '../schema';
import type { Transaction } from '../state/transaction';

export interface SoldElsewhere {
  /** The same whenever the same order is loaded. */
  requestId: string;
  seats: SeatLabel[];
  reference?: string;
  customer?: string;
  /** Of the file. */
  line: number;
}

export interface Loaded {
  bookings: number;
  seats: number;
  repeated: number;
  tooNear: number;
}

type Placed = SoldElsewhere & { indexes: number[] };

function refusal(code: 'invalid' | 'conflict', { line }: SoldElsewhere, problem: string): FullhouseError {
  return new FullhouseError(code, `Nothing was loaded: in the booking on line ${line}, ${problem}.`, 'file');
}

/** A file may differ in letter case, and leave out the section, where that still tells the seat. */
function placeAll(hall: Hall, orders: SoldElsewhere[]): Placed[] {
  const keyOf = (seat: SeatLabel): string => labelKey({ ...seat, section: '' }).toLowerCase();
  let alike: Map<string, number[]> | undefined;
  const guess = (seat: SeatLabel): number[] => {
    alike ??= groupBy(hall.seats.keys(), (index) => keyOf(hall.seats[index]));
    const section = seat.section.toLowerCase();
    return (alike.get(keyOf(seat)) ?? []).filter(
      (index) => !section || hall.seats[index].section.toLowerCase() === section,
    );
  };
  const indexIn = (order: SoldElsewhere, seat: SeatLabel): number => {
    const exact = hall.indexOf(seat);
    const [index, other] = exact === undefined ? guess(seat) : [exact];
    if (other !== undefined)
      throw refusal('invalid', order, `${describeSeat(seat)} could be one of several seats`);
    if (index !== undefined) return index;
    const problem = `the hall has no ${describeSeat(seat)} (its seats are named like ${describeSeat(hall.seats[0])})`;
    throw refusal('invalid', order, problem);
  };
  return orders.map((order) => ({ ...order, indexes: order.seats.map((seat) => indexIn(order, seat)) }));
}

/** Counts the orders that are too near another sold elsewhere. Whoever booked here was promised the gap, and keeps it. */
function checkRoom({ event: { hall, spacing }, ledger }: Sale, orders: Placed[]): number {
  const owners = new Array<Booking | Placed | undefined>(hall.seats.length);
  for (const booking of ledger.bookings.filter(holdsSeats))
    for (const seat of seatIndexes(hall, booking.seats)) owners[seat] = booking;
  for (const order of orders) {
    for (const seat of order.indexes) {
      const owner = owners[seat];
      const other =
        owner && ('line' in owner ? `on line ${owner.line} too` : `in booking ${owner.bookingId} already`);
      if (other) throw refusal('conflict', order, `${describeSeat(hall.seats[seat])} is ${other}`);
      owners[seat] = order;
    }
  }
  return orders.filter((order) => {
    let isTooNear = false;
    for (const { first, size } of linesOf(hall, order.indexes)) {
      spacing.forEachKeptFree(first, size, (seat) => {
        const owner = owners[seat] ?? order;
        isTooNear ||= owner !== order;
        if ('line' in owner || owner.loaded) return;
        throw refusal(
          'conflict',
          order,
          `${describeSeat(hall.seats[first])} is too near booking ${owner.bookingId}, which was made here`,
        );
      });
    }
    return isTooNear;
  }).length;
}

function seat(transaction: Transaction, { requestId, indexes, reference, customer }: Placed): void {
  const { event } = transaction.sale;
  const size = indexes.length;
  const bookingId = unusedId(transaction);
  const decision = decisionOf(event, requestId, size, verdictOf(event, size, 'loaded', indexes), bookingId);
  for (const line of linesOf(event.hall, indexes)) transaction.setSeats(line.first, line.size, TAKEN);
  const wheelchairs = countWheelchairPlaces(event.hall, indexes) || undefined;
  const request = { requestId, size, wheelchairs, reference, house: true };
  transaction.newRequests.set(
    requestKey({ request }),
    transaction.add({ type: 'decided', request, decision }),
  );
  if (customer) transaction.customers.set(bookingId, customer);
}

/** All or none. An order that was loaded before is left as it now is, even if it has been changed or cancelled. */
export function load(
  transaction: Transaction,
  orders: SoldElsewhere[],
  { dryRun = false }: { dryRun?: boolean } = {},
): Loaded {
  const { sale, answered, newRequests } = transaction;
  const unseen = orders.filter(({ requestId }) => {
    const key = requestKey({ request: { requestId, size: 1 } });
    if (answered.has(key) || newRequests.get(key)) return false;
    // Noted before the checks, so that the commit finds all the earlier answers at once.
    newRequests.set(key, undefined);
    return true;
  });
  const fresh = placeAll(sale.event.hall, unseen);
  const tooNear = checkRoom(sale, fresh);
  if (!dryRun) {
    markBlocked(
      transaction,
      fresh.flatMap(({ indexes }) => indexes),
      false,
    );
    for (const order of fresh) seat(transaction, order);
  }
  const seats = sumOf(fresh, ({ indexes }) => indexes.length);
  return { bookings: fresh.length, seats, repeated: orders.length - fresh.length, tooNear };
}
