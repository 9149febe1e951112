// Books the seats that a venue sold elsewhere. They are a fact, so neither the policy nor the sale's status has a say.
import { sumOf } from '../../common/lists';
import { eachInSlices, mapInSlices, type Sliceable } from '../../common/slices';
import { FullhouseError } from '../../errors';
import { describeSeat, type Hall, labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED } from '../../venue/seating';
import type { Claim } from '../placing/claim';
import { place } from '../placing/place';
import { isRefusal } from '../placing/placement';
import type { Booking } from '../schema';
import { inHallOrder, labelsOf, linesOf, seatIndexes, wheelchairPlacesAmong } from '../seats';
import { holdsSeats } from '../state/booking';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import { unblock } from './blocks';
import { seatParty } from './book';
import { type Digest, formerLoadIdOf, loadIdOf, type Order, plainLabel } from './load-ids';

export interface SoldElsewhere extends Order {
  /** Of the file. */
  line: number;
}

export interface Loaded {
  bookings: number;
  seats: number;
  repeated: number;
  tooNear: number;
}

type Found = SoldElsewhere & { requestId: string; indexes: number[] };

function refusal(code: 'invalid' | 'conflict', { line }: SoldElsewhere, problem: string): FullhouseError {
  return new FullhouseError(code, `Nothing was loaded: in the booking on line ${line}, ${problem}.`, 'file');
}

/** Finds the seats that a file names. It may differ in case and leading zeros, and leave out the section. */
class SeatFinder {
  private readonly byRowAndSeat = new Map<string, number[]>();

  private constructor(private readonly hall: Hall) {}

  static *of(hall: Hall): Sliceable<SeatFinder> {
    const finder = new SeatFinder(hall);
    yield* eachInSlices(hall.seats, (seat, index) => {
      const key = finder.keyOf(seat);
      const namesakes = finder.byRowAndSeat.get(key);
      if (namesakes) namesakes.push(index);
      else finder.byRowAndSeat.set(key, [index]);
    });
    return finder;
  }

  matches(seat: SeatLabel): number[] {
    const exact = this.hall.indexOf(seat);
    if (exact !== undefined) return [exact];
    const { section } = plainLabel(seat);
    return this.namesakes(seat).filter(
      (index) => !section || plainLabel(this.hall.seatAt(index)).section === section,
    );
  }

  /** The least that tells this seat from the others, so that neither a file's spelling nor a renamed section matters. */
  shortestLabel(seat: SeatLabel): SeatLabel {
    if (this.namesakes(seat).length <= 1) return { ...plainLabel(seat), section: '' };
    const [index, other] = this.matches(seat);
    return index === undefined || other !== undefined ? seat : this.hall.seatAt(index);
  }

  indexIn(order: SoldElsewhere, seat: SeatLabel): number {
    const [index, other] = this.matches(seat);
    if (other !== undefined)
      throw refusal('invalid', order, `${describeSeat(seat)} could be one of several seats`);
    if (index !== undefined) return index;
    const example = describeSeat(this.hall.labelsOf(0, 1)[0]);
    throw refusal(
      'invalid',
      order,
      `the hall has no ${describeSeat(seat)} (its seats are named like ${example})`,
    );
  }

  private namesakes(seat: SeatLabel): number[] {
    return [...(this.byRowAndSeat.get(this.keyOf(seat)) ?? []), ...this.placesLike(seat)];
  }

  private placesLike(label: SeatLabel): number[] {
    const { hall } = this;
    if (hall.areas.length === 0) return [];
    const { row, seat } = plainLabel(label);
    return hall.areas
      .filter(({ name }) => plainLabel({ ...label, row: name }).row === row)
      .flatMap(({ section, name }) => hall.indexOf({ section, row: name, seat }) ?? []);
  }

  private keyOf(seat: SeatLabel): string {
    return labelKey(plainLabel({ ...seat, section: '' }));
  }
}

/** Every id that an earlier load could have given this order. The first is the one that it gets now. */
function idsOf({ event, ledger }: Sale, order: SoldElsewhere, finder: SeatFinder, digest: Digest): string[] {
  const id = loadIdOf(
    order,
    order.seats.map((seat) => finder.shortestLabel(seat)),
    digest,
  );
  if (!ledger.tally.hasFormerLoads) return [id];
  const inHall = labelsOf(
    event.hall,
    order.seats.flatMap((seat) => finder.matches(seat).slice(0, 1)),
  );
  const spellings = [order.seats, inHall];
  // Without its section a label may be another seat's, and so another order's.
  if (inHall.every((seat) => finder.shortestLabel(seat).section === ''))
    spellings.push(inHall.map((seat) => ({ ...seat, section: '' })));
  return [id, ...new Set(spellings.map((seats) => formerLoadIdOf(order, seats, digest)))];
}

/** Counts the orders that are too near another sold elsewhere. Whoever booked here was promised the gap, and keeps it. */
function* checkRoom({ event: { hall, spacing }, ledger }: Sale, orders: Found[]): Sliceable<number> {
  const nameOf = (seats: number[]): string => labelsOf(hall, seats).map(describeSeat).join(' and ');
  const owners = new Map<number, Booking | Found>();
  yield* eachInSlices(ledger.bookings.filter(holdsSeats), (booking) => {
    for (const seat of seatIndexes(hall, booking.seats)) owners.set(seat, booking);
  });
  yield* eachInSlices(orders, (order) => {
    for (const seat of order.indexes) {
      const owner = owners.get(seat);
      if (owner) {
        const shared = [...new Set(order.indexes)].filter((each) => owners.get(each) === owner).slice(0, 10);
        const where = 'line' in owner ? `on line ${owner.line} too` : `in booking ${owner.bookingId} already`;
        throw refusal('conflict', order, `${nameOf(shared)} ${shared.length > 1 ? 'are' : 'is'} ${where}`);
      }
      owners.set(seat, order);
    }
  });
  const areTooNear = yield* mapInSlices(orders, (order) => {
    let isTooNear = false;
    for (const { first, size } of linesOf(hall, order.indexes)) {
      spacing.forEachKeptFree(first, size, (seat) => {
        const owner = owners.get(seat);
        if (!owner || owner === order) return;
        isTooNear = true;
        if ('line' in owner || owner.loaded) return;
        throw refusal(
          'conflict',
          order,
          `${nameOf([first])} is too near booking ${owner.bookingId}, which was made here`,
        );
      });
    }
    return isTooNear;
  });
  return areTooNear.filter(Boolean).length;
}

function seat(transaction: Transaction, { requestId, indexes, reference, customer }: Found): void {
  const { sale, nowMs } = transaction;
  const size = indexes.length;
  const wheelchairs = wheelchairPlacesAmong(sale.event.hall, indexes).length;
  const claim: Claim = {
    size,
    wheelchairs,
    source: 'sold-elsewhere',
    named: inHallOrder(indexes),
    split: true,
    mayTakeKept: true,
    isWeighed: false,
    isNewDemand: false,
  };
  const outcome = place(sale, claim, nowMs);
  if (isRefusal(outcome)) throw new Error(`${requestId} was checked, and yet its seats were refused`);
  // Callers are promised that a loaded booking answers `house`, like every sale that staff make.
  const request = { requestId, size, wheelchairs: wheelchairs || undefined, reference, house: true };
  const change = seatParty(transaction, request, outcome);
  transaction.newRequests.set(requestId, change);
  if (customer) transaction.customers.set(change.decision.bookingId!, customer);
}

/** All or none. An order that was loaded before is left as it now is, even if it has been changed or cancelled. */
export function* loadInSlices(
  transaction: Transaction,
  orders: SoldElsewhere[],
  { digest, dryRun = false }: { digest: Digest; dryRun?: boolean },
): Sliceable<Loaded> {
  const { sale, answered, newRequests } = transaction;
  const { hall } = sale.event;
  const finder = yield* SeatFinder.of(hall);
  const unseen: (SoldElsewhere & { requestId: string })[] = [];
  yield* eachInSlices(orders, (order) => {
    const ids = idsOf(sale, order, finder, digest);
    if (ids.some((id) => answered.has(id) || newRequests.get(id))) return;
    // Noted before the checks, so that the commit finds all the earlier answers at once.
    for (const id of ids) newRequests.set(id, undefined);
    unseen.push({ ...order, requestId: ids[0] });
  });
  const fresh = yield* mapInSlices(unseen, (order) => ({
    ...order,
    indexes: order.seats.map((each) => finder.indexIn(order, each)),
  }));
  const tooNear = yield* checkRoom(sale, fresh);
  if (!dryRun) {
    // These seats were never house seats, so they do not go back to being blocked.
    const blocked = fresh
      .flatMap(({ indexes }) => indexes)
      .filter((each) => sale.seating.occupancy[each] === BLOCKED);
    unblock(transaction, labelsOf(hall, blocked));
    yield* eachInSlices(fresh, (order) => seat(transaction, order));
  }
  const seats = sumOf(fresh, ({ indexes }) => indexes.length);
  return { bookings: fresh.length, seats, repeated: orders.length - fresh.length, tooNear };
}
