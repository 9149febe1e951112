// Makes all the copies of an event that were asked for, or none.
import type { EventSummary } from '../../api/models';
import { fieldError, type FullhouseError } from '../../errors';
import { copiesOf, type EventCopy, untilInCopy } from '../../event/copies';
import type { SaleEvent } from '../../event/event';
import { startingChanges } from '../../sale/steps/blocks';
import { seatsFromBlocked } from '../../sale/seats';
import type { Allocation } from '../../sale/state/blocks';
import { holdsSeats } from '../../sale/state/booking';
import type { Ledger } from '../../sale/state/ledger';
import type { Change } from '../../sale/schema';
import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import type { Parts } from './handlers';
import { giveWay, inSlices } from '../base/pace';

/** In all the copies of one call: twenty stadiums, or a year of a large theatre. */
const MOST_SEATS = 2_000_000;

const inUse = (index: number, id: string): FullhouseError =>
  fieldError(`copies[${index}].id`, `event ${id} exists already; no copy was made`, 'conflict');

interface Blocks {
  /** The blocked seats that are in no allocation. */
  plain: SeatLabel[];
  allocations: Allocation[];
}

/** With the seats that have been sold from them, since that was for this night alone. */
function blocksOf({ blocks, bookings }: Ledger): Blocks {
  const allocations = [...blocks.allocations.values()];
  const allocated = new Set(allocations.flatMap(({ seats }) => seats.map(labelKey)));
  const sold = bookings.filter(holdsSeats).flatMap(seatsFromBlocked);
  const plain = [...blocks.seats.values(), ...sold].filter((seat) => !allocated.has(labelKey(seat)));
  return { plain, allocations };
}

/** The history that gives a copy those blocks. */
function changesFor({ plain, allocations }: Blocks, original: SaleEvent, copy: SaleEvent): Change[] {
  const at = new Date().toISOString();
  const moved = allocations.map(({ name, seats, until }) => ({
    seats,
    allocation: name,
    until: until && untilInCopy(until, original, copy),
  }));
  const all = plain.length > 0 ? [{ seats: plain }, ...moved] : moved;
  return all.map((block, index) => ({ seq: index + 1, at, type: 'blocked', ...block }));
}

async function checkIds(
  { backend }: Parts,
  copies: SaleEvent[],
  maySee: (id: string) => boolean,
): Promise<void> {
  for (const [index, { definition }] of copies.entries()) {
    const { id } = definition;
    if (!maySee(id))
      throw fieldError(`copies[${index}].id`, `this key is limited to other events than ${id}`, 'forbidden');
    if (await backend.sales.findHead(id)) throw inUse(index, id);
  }
}

/** Events lie on different nodes of a cluster, so no one step can make them all. */
async function createAll({ events }: Parts, copies: SaleEvent[], changes: Change[][]): Promise<string[]> {
  const made: string[] = [];
  try {
    for (const [index, copy] of copies.entries()) {
      if (!(await events.create(copy, changes[index]))) throw inUse(index, copy.definition.id);
      made.push(copy.definition.id);
    }
    return made;
  } catch (error) {
    await Promise.allSettled(made.map((id) => events.delete(id)));
    throw error;
  }
}

export async function copyEvent(
  parts: Parts,
  asked: { event: string; copies: EventCopy[]; keepBlocks?: boolean },
  maySee: (id: string) => boolean,
): Promise<EventSummary[]> {
  const { original, blocks } = await parts.desks
    .of(asked.event)
    .read(({ sale }) => ({ original: sale.event, blocks: blocksOf(sale.ledger) }));
  const most = Math.floor(MOST_SEATS / original.hall.size);
  if (asked.copies.length > most)
    throw fieldError('copies', `should be at most ${most} at a time for a hall of this size`, 'limit');
  const copies = await inSlices(copiesOf(original, asked.copies));
  await checkIds(parts, copies, maySee);
  await parts.events.checkRoom(copies.length);

  const marked = startingChanges(original, Date.now());
  const changes: Change[][] = [];
  for (const copy of copies) {
    await giveWay();
    changes.push(asked.keepBlocks ? changesFor(blocks, original, copy) : marked);
  }
  const ids = await createAll(parts, copies, changes);
  const summaries: EventSummary[] = [];
  for (const id of ids) summaries.push(await parts.events.plan(id));
  return summaries;
}
