import { z } from 'zod';
import { fieldError } from '../errors';
import { eventSchema } from '../event/schema';
import { FORMAT } from '../format';
import { labelKey } from '../venue/hall';
import { holdsSeats, Ledger } from './ledger';
import { type Change, changeSchema, type DecidedChange } from './schema';

export const archiveSchema = z.strictObject({
  format: z.literal(FORMAT),
  definition: eventSchema,
  memory: z.string().max(1_000_000).optional().describe('What the policy has learnt'),
  changes: z.array(changeSchema),
});

export type Archive = z.output<typeof archiveSchema>;

function decisionFault(
  { request, decision }: DecidedChange,
  ledger: Ledger,
  requestIds: Set<string>,
): string | undefined {
  const { requestId, size, outcome, bookingId, seats } = decision;
  if (request.requestId !== requestId || request.size !== size) return 'its decision answers another request';
  if (requestIds.has(requestId)) return `request ${requestId} is answered twice`;
  if (outcome === 'reject') return bookingId || seats ? 'a rejection should have no booking' : undefined;
  if (!bookingId || seats?.length !== size) return 'it should have a booking with a seat for each person';
  return ledger.find(bookingId) && `booking ${bookingId} is made twice`;
}

function changeFault(change: Change, ledger: Ledger, requestIds: Set<string>): string | undefined {
  if (change.seq !== ledger.tally.seq + 1)
    return `should be change ${ledger.tally.seq + 1}, not ${change.seq}`;
  if (change.type === 'decided') return decisionFault(change, ledger, requestIds);
  if (!('bookingId' in change)) return undefined;
  const booking = ledger.find(change.bookingId);
  const isAllowed =
    booking && (change.type === 'cancelled' ? holdsSeats(booking) : booking.status === 'held');
  if (!isAllowed) return `booking ${change.bookingId} cannot be ${change.type} at that point`;
  const hasOtherSeats =
    'seats' in change && change.seats.map(labelKey).join() !== booking.seats.map(labelKey).join();
  return hasOtherSeats ? `those are not the seats of booking ${change.bookingId}` : undefined;
}

/** Sums up changes from outside, refusing a history that no sale could have had. */
export function ledgerOfArchive(changes: Change[]): Ledger {
  const ledger = new Ledger();
  const requestIds = new Set<string>();
  changes.forEach((change, index) => {
    const fault = changeFault(change, ledger, requestIds);
    if (fault) throw fieldError(`changes[${index}]`, fault);
    if (change.type === 'decided') requestIds.add(change.request.requestId);
    ledger.apply(change);
  });
  return ledger;
}
