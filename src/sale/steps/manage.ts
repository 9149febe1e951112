// What an operator can do to a sale as a whole.
import { FullhouseError } from '../../errors';
import { matchByLabel, type SeatMatch } from '../../event/edits';
import type { SaleEvent } from '../../event/event';
import { describeSeat, labelKey } from '../../venue/hall';
import { TAKEN } from '../../venue/seating';
import { seatingOf } from '../placing/placement';
import { relabellingOf } from './relabelling';
import { haveSameRoom, type Sale } from '../state/sale';
import type { Control } from '../state/status';
import type { Transaction } from '../state/transaction';

const CHANGE_TO = { running: 'resumed', paused: 'paused', closed: 'closed' } as const;

export function setControl(transaction: Transaction, wanted: Control): void {
  const { control } = transaction.sale.ledger.tally;
  if (control === wanted) return;
  if (control === 'closed') throw new FullhouseError('conflict', 'The sale was closed. Reopen it first.');
  transaction.add({ type: CHANGE_TO[wanted] });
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
  const marked = new Set(hall.seats.flatMap(({ blocked }, seat) => (blocked ? [seat] : [])));
  const unmarked = before.hall.seats.flatMap((was, index) => {
    const seat = match[index] ?? -1;
    if (was.blocked) return marked.delete(seat) ? [] : before.hall.labelsOf(index, 1);
    if (marked.has(seat) && seating.occupancy[index] === TAKEN)
      throw new FullhouseError('conflict', `Cannot block ${describeSeat(was)}: it is booked.`);
    return [];
  });
  const freed = unmarked.filter((seat) => ledger.blocked.has(labelKey(seat)));
  const blocked = [...marked]
    .flatMap((seat) => hall.labelsOf(seat, 1))
    .filter((seat) => !ledger.blocked.has(labelKey(seat)));
  if (freed.length > 0) transaction.add({ type: 'unblocked', seats: freed });
  if (blocked.length > 0) transaction.add({ type: 'blocked', seats: blocked });
}

function replaceEvent(transaction: Transaction, event: SaleEvent, keepsPlan: boolean): void {
  const { occupancy } = seatingOf(event, transaction.sale.ledger);
  transaction.add({ type: 'updated' });
  transaction.redefinition = { event, occupancy, keepsPlan };
}

/** Replaces the event's definition, unless that would break a booking. Its seats are matched by label. */
export function redefine(
  transaction: Transaction,
  event: SaleEvent,
  match = matchByLabel(transaction.sale.event.hall, event.hall),
): void {
  const { sale } = transaction;
  const relabelling = relabellingOf(sale, event.hall, match, 'edited');
  if (relabelling) transaction.add(relabelling);
  followMarks(transaction, event, match);
  replaceEvent(transaction, event, haveSameRoom(event, sale.event));
}

/** A plan knows categories by name, and sections only as far as they keep seats apart. */
function fitsPlan({ event: before }: Sale, event: SaleEvent): boolean {
  const [was, is] = [before, event].map(({ hall: { seats } }) => {
    const firstOf = new Map(seats.map(({ section }, seat) => [section, seat]));
    return seats.map(({ section }) => firstOf.get(section)).join();
  });
  return was === is && haveSameRoom({ ...event, definition: before.definition }, before);
}

/** Replaces the event by one whose seats have other names, and gives those to the bookings, blocks and waiting groups. */
export function relabel(transaction: Transaction, event: SaleEvent, match: SeatMatch): void {
  const { sale } = transaction;
  const relabelling = relabellingOf(sale, event.hall, match, 'renamed');
  if (relabelling) transaction.add(relabelling);
  replaceEvent(transaction, event, fitsPlan(sale, event));
}
