// Makes all the copies of an event that were asked for, or none.
import type { EventSummary } from '../../api/models';
import { fieldError, type FullhouseError } from '../../errors';
import { copiesOf, type EventCopy } from '../../event/copies';
import type { SaleEvent } from '../../event/event';
import { startingChanges } from '../../sale/steps/blocks';
import { seatsFromBlocked } from '../../sale/seats';
import { holdsSeats } from '../../sale/state/booking';
import type { Ledger } from '../../sale/state/ledger';
import type { Change } from '../../sale/schema';
import type { SeatLabel } from '../../venue/schema';
import type { Parts } from './handlers';
import { inSlices } from '../base/pace';

/** In all the copies of one call: twenty stadiums, or a year of a large theatre. */
const MOST_SEATS = 2_000_000;

const inUse = (index: number, id: string): FullhouseError =>
  fieldError(`copies[${index}].id`, `event ${id} exists already; no copy was made`, 'conflict');

/** With those that a house sale has taken for this night alone. */
function blocksOf({ blocks, bookings }: Ledger): SeatLabel[] {
  const sold = bookings.filter(holdsSeats).flatMap(seatsFromBlocked);
  return [...blocks.seats.values(), ...sold];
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
async function createAll({ events }: Parts, copies: SaleEvent[], changes: Change[]): Promise<string[]> {
  const made: string[] = [];
  try {
    for (const [index, copy] of copies.entries()) {
      if (!(await events.create(copy, changes))) throw inUse(index, copy.definition.id);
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
  const { original, blocked } = await parts.desks
    .of(asked.event)
    .read(({ sale }) => ({ original: sale.event, blocked: blocksOf(sale.ledger) }));
  const most = Math.floor(MOST_SEATS / original.hall.size);
  if (asked.copies.length > most)
    throw fieldError('copies', `should be at most ${most} at a time for a hall of this size`, 'limit');
  const copies = await inSlices(copiesOf(original, asked.copies));
  await checkIds(parts, copies, maySee);
  await parts.events.checkRoom(copies.length);

  const at = new Date().toISOString();
  const kept: Change[] = blocked.length > 0 ? [{ seq: 1, at, type: 'blocked', seats: blocked }] : [];
  const ids = await createAll(parts, copies, asked.keepBlocks ? kept : startingChanges(original, Date.now()));
  const summaries: EventSummary[] = [];
  for (const id of ids) summaries.push(await parts.events.plan(id));
  return summaries;
}
