import { z } from 'zod';
import { isMemory } from '../../demand/evidence';
import { fieldError } from '../../errors';
import { eventSchema } from '../../event/schema';
import { settledTimesSchema } from '../../event/stored';
import { FORMAT } from '../../format';
import { LIMITS } from '../../limits';
import { labelKey } from '../../venue/hall';
import { label, type SeatLabel } from '../../venue/schema';
import { holdsSeats } from '../state/booking';
import { Ledger } from '../state/ledger';
import {
  type Change,
  type ChangeOf,
  changeSchema,
  type DecidedChange,
  type Decision,
  idSchema,
} from '../schema';

export const archiveSchema = z.strictObject({
  format: z.int().min(1).max(FORMAT),
  definition: eventSchema,
  times: settledTimesSchema
    .optional()
    .describe(
      "The instants that the definition's times stand for, which hold whatever the importer's zone rules",
    ),
  memory: z
    .string()
    .max(1_000_000)
    .refine(isMemory, 'is not what a sale could have learnt; leave it out')
    .optional()
    .describe('What the policy has learnt'),
  changes: z.array(changeSchema),
  customers: z
    .array(z.strictObject({ id: idSchema, text: label.min(1) }))
    .optional()
    .describe('The customer texts, by the id of their booking or waiting group'),
});

export type Archive = z.output<typeof archiveSchema>;

type Fault = string | undefined;

function areSame(one: SeatLabel[], other: SeatLabel[]): boolean {
  const keys = (seats: SeatLabel[]): string => seats.map(labelKey).sort().join();
  return keys(one) === keys(other);
}

function answerFault(request: { requestId: string; size?: number }, decision: Decision): Fault {
  const { requestId, size, outcome, bookingId, seats } = decision;
  if (request.requestId !== requestId || (request.size ?? size) !== size)
    return 'its decision answers another request';
  if (outcome === 'reject') return seats && 'a rejection should have no booking';
  return bookingId && seats?.length === size
    ? undefined
    : 'it should have a booking with a seat for each person';
}

function decisionFault(
  { decision: { outcome, bookingId, expiresAt }, waitId }: DecidedChange,
  ledger: Ledger,
): Fault {
  if (outcome === 'reject' && bookingId) return 'a rejection should have no booking';
  if (bookingId && ledger.find(bookingId)) return `booking ${bookingId} is made twice`;
  if (waitId === undefined)
    return (
      bookingId && ledger.waitingList.find(bookingId) && `booking ${bookingId} has the id of a waiting group`
    );
  if (ledger.waitingList.find(waitId)?.status !== 'waiting')
    return `group ${waitId} is not waiting at that point`;
  return bookingId === waitId && expiresAt ? undefined : `an offer should be a hold with the id ${waitId}`;
}

/** Whether the booking holds seats, or is a hold if it has to be one, and has just these seats if some are named. */
function bookingFault(ledger: Ledger, bookingId: string, step: string, seats?: SeatLabel[]): Fault {
  const booking = ledger.find(bookingId);
  const mayBeFirm = step === 'cancelled' || step === 'amended';
  if (!booking || !(mayBeFirm ? holdsSeats(booking) : booking.status === 'held'))
    return `booking ${bookingId} cannot be ${step} at that point`;
  return seats && !areSame(seats, booking.seats)
    ? `those are not the seats of booking ${bookingId}`
    : undefined;
}

function waitingFault({ waitingList }: Ledger, waitId: string): Fault {
  return waitingList.find(waitId)?.status === 'waiting'
    ? undefined
    : `group ${waitId} is not waiting at that point`;
}

function swapFault({ request, bookings }: ChangeOf<'swapped'>, ledger: Ledger): Fault {
  const ids = [request.bookingId, request.with];
  const areSwapped = bookings.every((after, at) => {
    const before = ledger.find(ids[at]);
    const other = ledger.find(ids[1 - at]);
    if (!before || !other || before === other || !holdsSeats(before)) return false;
    const isAsItWas = (['bookingId', 'size', 'status', 'expiresAt'] as const).every(
      (field) => after[field] === before[field],
    );
    return isAsItWas && after.seats.length === after.size && areSame(after.seats, other.seats);
  });
  return areSwapped ? undefined : "it should give each of two bookings the other's seats";
}

function revivalFault({ bookingId, seats, revived }: ChangeOf<'confirmed'>, ledger: Ledger): Fault {
  // A reader of a long history forgets the bookings that have ended.
  const hasRunOut =
    (ledger.find(bookingId) ?? revived!).status === 'expired' && revived!.status === 'expired';
  const isTheSame =
    revived!.bookingId === bookingId && revived!.size === seats.length && areSame(seats, revived!.seats);
  return hasRunOut && isTheSame
    ? undefined
    : `booking ${bookingId} is not a hold that ran out with those seats`;
}

function faultOf(change: Change, ledger: Ledger): Fault {
  const { tally, waitingList } = ledger;
  if (change.seq !== tally.seq + 1) return `should be change ${tally.seq + 1}, not ${change.seq}`;
  switch (change.type) {
    case 'decided':
      return answerFault(change.request, change.decision) ?? decisionFault(change, ledger);
    case 'amended':
    case 'amendment-refused': {
      const { type, request, decision } = change;
      if ((decision.outcome === 'reject') === (type === 'amended'))
        return `its outcome should not be ${decision.outcome}`;
      if ((decision.bookingId ?? request.bookingId) !== request.bookingId)
        return 'its decision is about another booking';
      const before = type === 'amended' ? change.before : undefined;
      return answerFault(request, decision) ?? bookingFault(ledger, request.bookingId, 'amended', before);
    }
    case 'waiting': {
      // A buyer who asks again is given the place that they have.
      const status = waitingList.find(change.waitId)?.status;
      const isTaken = status ? status !== 'waiting' && status !== 'offered' : ledger.find(change.waitId);
      return isTaken ? `the id ${change.waitId} is used twice` : undefined;
    }
    case 'swapped':
      return swapFault(change, ledger);
    case 'confirmed':
      return change.revived
        ? revivalFault(change, ledger)
        : bookingFault(ledger, change.bookingId, 'confirmed', change.seats);
    case 'blocked':
      if (change.allocation === undefined || ledger.blocks.allocations.has(change.allocation))
        return undefined;
      if (ledger.blocks.allocations.size >= LIMITS.allocations)
        return `it makes more than ${LIMITS.allocations} allocations`;
      return change.seats.length === 0 ? 'an allocation should have seats' : undefined;
    case 'waiting-moved':
      if (change.position > (tally.totals.waiting ?? 0))
        return `no group is at position ${change.position} at that point`;
      return waitingFault(ledger, change.waitId);
    case 'left':
      return waitingFault(ledger, change.waitId);
    case 'relabelled': {
      const isOneToOne = (['from', 'to'] as const).every(
        (side) => new Set(change.seats.map((seat) => labelKey(seat[side]))).size === change.seats.length,
      );
      return isOneToOne ? undefined : 'it should rename each seat once, and no two alike';
    }
    default:
      if (!('bookingId' in change)) return undefined;
      return bookingFault(
        ledger,
        change.bookingId,
        change.type,
        'seats' in change ? change.seats : undefined,
      );
  }
}

/** Whether the seats fit the hall is known only at the end, so until then this bounds what a history can pile up. */
function excessOf({ tally: { totals } }: Ledger): Fault {
  if (totals.sold + totals.held + totals.blocked > LIMITS.seats)
    return `it takes more than ${LIMITS.seats} seats in all`;
  return (totals.waiting ?? 0) > LIMITS.waiting
    ? `it makes more than ${LIMITS.waiting} groups wait`
    : undefined;
}

/** Applies a change from outside, refusing one that no sale could have had. Repeated request ids are for the store to find. */
export function followChecked(ledger: Ledger, change: Change): void {
  const field = `changes[${ledger.tally.seq}]`;
  const fault = faultOf(change, ledger);
  if (fault) throw fieldError(field, fault);
  ledger.apply(change);
  const excess = excessOf(ledger);
  if (excess) throw fieldError(field, excess, 'limit');
}

export function ledgerOfArchive(changes: Change[]): Ledger {
  const ledger = new Ledger();
  for (const change of changes) followChecked(ledger, change);
  return ledger;
}
