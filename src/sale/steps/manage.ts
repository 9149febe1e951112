// What an operator can do to a sale as a whole.
import { haveSameJson, type Sliceable } from '../../common/slices';
import { FullhouseError } from '../../errors';
import { matchByLabel, type SeatMatch } from '../../event/edits';
import type { SaleEvent } from '../../event/event';
import { describeSeat, labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { TAKEN } from '../../venue/seating';
import { seatingInSlices } from '../state/seating-of';
import { blocksAmong } from './blocks';
import { relabellingOf } from './relabelling';
import type { Sale } from '../state/sale';
import type { Control } from '../state/status';
import type { Transaction } from '../state/transaction';

const CHANGE_TO = { running: 'resumed', paused: 'paused', closed: 'closed' } as const;

export function setControl(transaction: Transaction, wanted: Control): void {
  const { control } = transaction.sale.ledger.tally;
  if (control === wanted) return;
  if (control === 'closed') throw new FullhouseError('conflict', 'The sale was closed. Reopen it first.');
  transaction.add({ type: CHANGE_TO[wanted] });
}

/** Closes the sale. `keepUp` then ends its holds and its waiting list, and its bookings stay as the list for refunds. */
export function callOff(transaction: Transaction): void {
  if (!transaction.sale.ledger.tally.calledOff) transaction.add({ type: 'closed', calledOff: true });
}

export function reopen(transaction: Transaction): void {
  const { event, ledger } = transaction.sale;
  const { closesMs = Infinity } = event.window;
  if (transaction.nowMs >= closesMs) {
    throw new FullhouseError(
      'conflict',
      `The sale window ended at ${new Date(closesMs).toISOString()}. Give the event a later sale.closes first.`,
    );
  }
  if (ledger.tally.control === 'closed') transaction.add({ type: 'reopened' });
}

/** Blocks follow the venue's marks where those change. What staff did to other seats stands. */
function followMarks(transaction: Transaction, { hall }: SaleEvent, match: SeatMatch): void {
  const { event: before, ledger, seating } = transaction.sale;
  const newlyMarked = new Set(hall.seats.flatMap(({ blocked }, seat) => (blocked ? [seat] : [])));
  const unmarked: SeatLabel[] = [];
  before.hall.seats.forEach((was, index) => {
    const seat = match[index] ?? -1;
    const isMarked = newlyMarked.has(seat);
    if (was.blocked && isMarked) newlyMarked.delete(seat);
    else if (was.blocked) unmarked.push(...before.hall.labelsOf(index, 1));
    else if (isMarked && seating.occupancy[index] === TAKEN)
      throw new FullhouseError('conflict', `Cannot block ${describeSeat(was)}: it is booked.`);
  });
  const freed = blocksAmong(ledger, unmarked);
  const blocked = [...newlyMarked]
    .flatMap((seat) => hall.labelsOf(seat, 1))
    .filter((seat) => !ledger.blocks.seats.has(labelKey(seat)));
  if (freed) transaction.addForNextHall({ type: 'unblocked', ...freed });
  if (blocked.length > 0) transaction.addForNextHall({ type: 'blocked', seats: blocked });
}

/** Whether a plan for one of these events can sell the other. */
function* haveSameRoom(a: SaleEvent, b: SaleEvent): Sliceable<boolean> {
  const rules = ({ gap, distance, maxGroup, categories, categoryOf }: SaleEvent): unknown[] => [
    gap,
    distance,
    maxGroup,
    categories.map(({ name }) => name),
    categoryOf.join(),
  ];
  if (!(yield* haveSameJson(rules(a), rules(b)))) return false;
  const [one, other] = [a.definition.venue, b.definition.venue];
  return one === other || (yield* haveSameJson(one, other));
}

function* replaceEvent(transaction: Transaction, event: SaleEvent, keepsPlan: boolean): Sliceable {
  const { occupancy } = yield* seatingInSlices(event, transaction.sale.ledger);
  transaction.addForNextHall({ type: 'updated' });
  transaction.redefinition = { event, occupancy, keepsPlan };
}

/** Replaces the event's definition, unless that would break a booking. Its seats are matched by label. */
export function* redefineInSlices(
  transaction: Transaction,
  event: SaleEvent,
  match = matchByLabel(transaction.sale.event.hall, event.hall),
): Sliceable {
  const { sale } = transaction;
  const relabelling = yield* relabellingOf(sale, event.hall, match, 'edited');
  if (relabelling) transaction.addForNextHall(relabelling);
  yield;
  followMarks(transaction, event, match);
  yield* replaceEvent(transaction, event, yield* haveSameRoom(event, sale.event));
}

/** A plan knows categories by name, and sections only as far as they keep seats apart. */
function* fitsPlan({ event: before }: Sale, event: SaleEvent): Sliceable<boolean> {
  yield;
  const [was, is] = [before, event].map(({ hall: { seats } }) => {
    const firstOf = new Map(seats.map(({ section }, seat) => [section, seat]));
    return seats.map(({ section }) => firstOf.get(section)).join();
  });
  return was === is && (yield* haveSameRoom({ ...event, definition: before.definition }, before));
}

/** Replaces the event by one whose seats have other names, and gives those to the bookings, blocks and waiting groups. */
export function* relabelInSlices(transaction: Transaction, event: SaleEvent, match: SeatMatch): Sliceable {
  const { sale } = transaction;
  const relabelling = yield* relabellingOf(sale, event.hall, match, 'renamed');
  if (relabelling) transaction.addForNextHall(relabelling);
  yield* replaceEvent(transaction, event, yield* fitsPlan(sale, event));
}
