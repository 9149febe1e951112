// Seats go off general sale, perhaps into an allocation, and come back.
import { groupBy } from '../../common/lists';
import { fieldError, FullhouseError } from '../../errors';
import type { SaleEvent } from '../../event/event';
import { parseMoment } from '../../event/window';
import { LIMITS } from '../../limits';
import { describeSeat, labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, TAKEN } from '../../venue/seating';
import type { Booking, Change } from '../schema';
import { labelsOf, seatIndexes, seatsFromBlocked } from '../seats';
import { holdsSeats } from '../state/booking';
import type { Ledger } from '../state/ledger';
import type { Transaction } from '../state/transaction';

interface AllocationSettings {
  allocation?: string;
  /** Written like the times of the event's sale. */
  until?: string;
}

function checkedUntil(
  { sale, nowMs }: Transaction,
  { allocation, until }: AllocationSettings,
): string | undefined {
  if (until === undefined) return undefined;
  if (allocation === undefined) throw fieldError('until', 'needs an allocation to keep the seats under');
  const untilMs = parseMoment(until, sale.event.definition.sale?.zone, 'until');
  if (untilMs <= nowMs) throw fieldError('until', 'has passed; give a time to come, or unblock the seats');
  return new Date(untilMs).toISOString();
}

/** Seats that are blocked already move to the allocation that is named, or out of any if none is. */
export function block(
  transaction: Transaction,
  labels: SeatLabel[],
  settings: AllocationSettings = {},
): void {
  const { event, seating, allocations, ledger } = transaction.sale;
  const { allocation } = settings;
  const until = checkedUntil(transaction, settings);
  const existing = allocation === undefined ? undefined : allocations.find(allocation);
  if (allocation !== undefined && !existing && ledger.blocks.allocations.size >= LIMITS.allocations)
    throw fieldError(
      'allocation',
      `would be one more than the limit of ${LIMITS.allocations} in an event`,
      'limit',
    );

  const isThere = (seat: number): boolean =>
    allocations.nameOf(seat) === allocation &&
    (allocation !== undefined || seating.occupancy[seat] === BLOCKED);
  const moving = [...new Set(seatIndexes(event.hall, labels))].filter((seat) => !isThere(seat));
  const seats = labelsOf(event.hall, moving);
  const taken = moving.findIndex((seat) => seating.occupancy[seat] === TAKEN);
  if (taken >= 0)
    throw new FullhouseError('conflict', `Cannot block ${describeSeat(seats[taken])}: it is booked.`);
  if (seats.length > 0 || (until !== undefined && until !== existing?.until))
    transaction.add({ type: 'blocked', seats, allocation, until });
}

/** Of these seats, those that are blocked, and those that are sold but would be blocked again when given up. */
export function blocksAmong(
  ledger: Ledger,
  labels: SeatLabel[],
): { seats: SeatLabel[]; sold?: SeatLabel[] } | undefined {
  const byKey = new Map(labels.map((seat) => [labelKey(seat), seat]));
  const seats = [...byKey].flatMap(([key, seat]) => (ledger.blocks.seats.has(key) ? [seat] : []));
  const sold = (seats.length === byKey.size ? [] : ledger.bookings)
    .filter(holdsSeats)
    .flatMap(seatsFromBlocked)
    .flatMap((seat) => byKey.get(labelKey(seat)) ?? []);
  if (seats.length + sold.length === 0) return undefined;
  return { seats, sold: sold.length > 0 ? sold : undefined };
}

export function unblock(transaction: Transaction, labels: SeatLabel[]): void {
  const { event, ledger } = transaction.sale;
  const blocks = blocksAmong(ledger, labelsOf(event.hall, seatIndexes(event.hall, labels)));
  if (blocks) transaction.add({ type: 'unblocked', ...blocks });
}

/** Puts what is left of an allocation on general sale. One that has ended already is no error, so this can be repeated. */
export function endAllocation(transaction: Transaction, name: string): void {
  const { ledger } = transaction.sale;
  const allocation = ledger.blocks.allocations.get(name);
  if (!allocation) return;
  const seats = allocation.seats.filter((seat) => ledger.blocks.seats.has(labelKey(seat)));
  const sold = allocation.seats.filter((seat) => !ledger.blocks.seats.has(labelKey(seat)));
  transaction.add({ type: 'unblocked', seats, sold: sold.length > 0 ? sold : undefined, allocation: name });
}

/**
 * Unblocks those of the seats that are blocked, so that a booking can take them. Gives its `fromBlocked`: their
 * positions, with those of any such seats that it had `before`.
 */
export function unblockFor(
  transaction: Transaction,
  bookingId: string,
  seats: number[],
  before?: Booking,
): number[] | undefined {
  const { event, seating } = transaction.sale;
  const blocked = seats.filter((seat) => seating.occupancy[seat] === BLOCKED);
  if (blocked.length === 0 && !before?.fromBlocked) return undefined;
  if (blocked.length > 0)
    transaction.add({ type: 'unblocked', seats: labelsOf(event.hall, blocked), forBooking: bookingId });
  const all = new Set([...blocked, ...seatIndexes(event.hall, before ? seatsFromBlocked(before) : [])]);
  const positions = [...seats.keys()].filter((position) => all.has(seats[position]));
  return positions.length > 0 ? positions : undefined;
}

/**
 * Sees to the seats that a booking has just given up. Those that it had from a block or an allocation go back there.
 * With `blockAll` they are all blocked, and outside any allocation, since they may be broken.
 */
export function blockGivenUp(transaction: Transaction, before: Booking, blockAll = false): void {
  if (!blockAll && !before.fromBlocked) return;
  const { event, seating, allocations } = transaction.sale;
  const candidates = seatIndexes(event.hall, blockAll ? before.seats : seatsFromBlocked(before));
  const givenUp = candidates.filter((seat) => seating.occupancy[seat] === EMPTY);
  const forBooking = blockAll ? undefined : before.bookingId;
  for (const [allocation, seats] of groupBy(givenUp, (seat) =>
    blockAll ? undefined : allocations.nameOf(seat),
  ))
    transaction.add({ type: 'blocked', seats: labelsOf(event.hall, seats), allocation, forBooking });
}

/** The history that a new event starts with: one change, where its map marks seats as blocked. */
export function startingChanges({ hall }: SaleEvent, nowMs: number): Change[] {
  const seats = hall.seats.flatMap(({ blocked }, seat) => (blocked ? hall.labelsOf(seat, 1) : []));
  return seats.length > 0 ? [{ seq: 1, at: new Date(nowMs).toISOString(), type: 'blocked', seats }] : [];
}
