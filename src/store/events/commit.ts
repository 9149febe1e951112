// A transaction as `commit.lua` takes it.
import { eachInSlices, type Sliceable } from '../../common/slices';
import { statusOf } from '../../sale/state/status';
import type { SeatWrite, Transaction } from '../../sale/state/transaction';
import { sealOf } from './head';
import { profileOf } from './profile';

export const COMMIT_KEYS = [
  'head',
  'seats',
  'requests',
  'changes',
  'commits',
  'turns',
  'definition',
  'plan',
  'customers',
  'ended',
  'endedOrder',
] as const;

/** What a server knows besides the transaction. */
export interface CommitBase {
  id: string;
  /** Of the last commit that the decisions were based on. */
  historyToken: string;
  /** The plans that it has looked at. */
  plans: number;
  /** The evidence, with the transaction in it. */
  memory: string | undefined;
}

/** What the script checks, and what it writes besides the changes. Lua takes the flat lists as they are. */
interface CommitHeader {
  server: string;
  seal: string;
  seq: number;
  nextHistoryToken: string;
  nextSeal: string;
  /** Set by a server that has no plan: it may answer `not-open` only while no further plan was made. */
  awaitsPlanAfter?: number;
  nowMs: number;
  validUntilMs: number;
  changeCount: number;
  seatWrites: SeatWrite[];
  requestIds: string[];
  /** Request ids, each followed by the number of the change that answers it. */
  answers: string[];
  /** The ids of the bookings that end, each followed by its entry. */
  ended: string[];
  /** Their positions, each followed by its id. */
  endedOrder: string[];
  customers: [id: string, text: string][];
  /** Empty where no review is due. */
  reviewMs: string;
  /** Set where the event is redefined. */
  profile?: string;
  dropsPlan: boolean;
}

/** Lua's JSON refuses half of a surrogate pair, and would fail every call in the commit for it. */
const wellFormed = (text: string): string => Buffer.from(text).toString();

export function* commitValues(
  server: string,
  { historyToken, plans, memory = '' }: CommitBase,
  transaction: Transaction,
  nextHistoryToken: string,
): Sliceable<(string | Buffer)[]> {
  const { sale, changes, newRequests, redefinition, nowMs } = transaction;
  const { tally } = sale.ledger;
  const { window } = redefinition?.event ?? sale.event;
  const answers: string[] = [];
  for (const [requestId, change] of newRequests) if (change) answers.push(requestId, String(change.seq));
  const ended = transaction.ended();
  const header: CommitHeader = {
    server,
    seal: sealOf(historyToken),
    seq: transaction.baseSeq,
    nextHistoryToken,
    nextSeal: sealOf(nextHistoryToken),
    awaitsPlanAfter: sale.policy ? undefined : plans,
    nowMs,
    validUntilMs: Math.min(transaction.validUntilMs, Number.MAX_SAFE_INTEGER),
    changeCount: changes.length,
    seatWrites: transaction.seatWrites(),
    requestIds: [...newRequests.keys()],
    answers,
    ended: ended.flatMap((entry) => [entry.booking.bookingId, JSON.stringify(entry)]),
    endedOrder: ended.flatMap(({ position, booking }) => [String(position), booking.bookingId]),
    customers: Array.from(transaction.customers, ([id, text]) => [id, wellFormed(text)]),
    reviewMs: Number.isFinite(sale.nextReviewMs) ? String(sale.nextReviewMs) : '',
    profile: redefinition && profileOf(redefinition.event),
    dropsPlan: redefinition?.keepsPlan === false || statusOf(tally.control, window, true, nowMs) === 'closed',
  };
  const values: (string | Buffer)[] = [JSON.stringify(header)];
  if (changes.length > 0) values.push(JSON.stringify(tally), memory);
  yield;
  yield* eachInSlices(changes, (change) => values.push(JSON.stringify(change)));
  yield;
  if (redefinition)
    values.push(JSON.stringify(redefinition.event.definition), Buffer.from(redefinition.occupancy));
  return values;
}
