// Groups join and leave the waiting list, and the engine holds seats for them when it can.
import { fieldError, FullhouseError } from '../../errors';
import { LIMITS } from '../../limits';
import { groupBy } from '../../common/lists';
import type { Verdict } from '../../policy/verdict';
import { askOf } from '../placing/ask';
import { seatGroup, unusedId } from './book';
import { release } from './holds';
import { judge } from '../placing/judge';
import { answerOnce } from './requests';
import type { Sale } from '../state/sale';
import type { WaitingEntry, WaitingRequest } from '../schema';
import type { Transaction } from '../state/transaction';

/** One review weighs no more than this many groups, and leaves the rest to the next. */
const MOST_WEIGHED = 48;
/** The oldest kinds are weighed at each review, and as many of the others, which take turns. */
const KINDS_IN_TURN = 12;
/** While somebody who fits is waiting, the list is reviewed this often in a sale's window, within these bounds. */
const REVIEWS = 200;
const [SHORTEST_REST_MS, LONGEST_REST_MS] = [25, 1000];

const kindOf = ({ size, category, section, wheelchairs = 0 }: WaitingRequest): string =>
  JSON.stringify([size, category, section, wheelchairs]);

function checkCanWait({ sale, nowMs }: Transaction, request: WaitingRequest): void {
  const { event, ledger } = sale;
  askOf(event, request);
  if (request.size > event.maxGroup)
    throw fieldError('size', `should be at most ${event.maxGroup}, the largest group`);
  if (sale.status(nowMs) === 'closed') throw new FullhouseError('conflict', 'The sale has closed.');
  if ((ledger.tally.totals.waiting ?? 0) >= LIMITS.waiting) {
    throw new FullhouseError('limit', `The waiting list is full: it holds ${LIMITS.waiting} groups.`);
  }
}

/** A buyer who is waiting for the same thing already keeps their place, and gets no second one. */
function placeOf({ ledger }: Sale, request: WaitingRequest): string | undefined {
  if (request.buyer === undefined) return undefined;
  for (const { entry } of ledger.waitingList.listed.values()) {
    const isOpen = entry.status === 'waiting' || entry.status === 'offered';
    if (entry.buyer === request.buyer && isOpen && kindOf(entry) === kindOf(request)) return entry.waitId;
  }
  return undefined;
}

export function wait(transaction: Transaction, request: WaitingRequest, scope?: string): WaitingEntry {
  const { sale } = transaction;
  const { waitId, at } = answerOnce(transaction, { request, scope }, ['waiting'], () => {
    checkCanWait(transaction, request);
    return transaction.add({
      type: 'waiting',
      scope,
      request,
      waitId: placeOf(sale, request) ?? unusedId(transaction),
    });
  });
  return sale.ledger.waitingList.find(waitId) ?? { ...request, waitId, status: 'left', joinedAt: at };
}

/** Leaving declines an offer too. */
export function leaveWaiting(transaction: Transaction, waitId: string): WaitingEntry {
  const { waitingList } = transaction.sale.ledger;
  const { status } = waitingList.get(waitId);
  if (status === 'waiting') transaction.add({ type: 'left', waitId });
  if (status === 'offered') release(transaction, waitId);
  return waitingList.get(waitId);
}

/** Tells the groups that no free line could hold, without the cost of a verdict. */
function quickFit({ event, policy }: Sale): (entry: WaitingEntry) => boolean {
  const longest = new Map(
    event.categories.map(({ name }, category) => [name, policy!.longestBySection(category)]),
  );
  const all = [...longest.values()];
  return ({ size, category, section, wheelchairs }) =>
    Boolean(wheelchairs) ||
    (category === undefined ? all : [longest.get(category)]).some(
      (lines) => size <= (lines?.get(section) ?? 0),
    );
}

/** An edit may have taken away what a group waits for. It then stays on the list, in case that comes back. */
function verdictFor(
  { sale, nowMs }: Transaction,
  entry: WaitingEntry,
  terms: { rivals?: number[]; override?: boolean },
): Verdict | undefined {
  const { event, seating, policy } = sale;
  if (entry.size > event.maxGroup) return undefined;
  try {
    return judge(event, seating, policy!, { ...askOf(event, entry), ...terms, isCounted: true }, nowMs);
  } catch (error) {
    if (error instanceof FullhouseError) return undefined;
    throw error;
  }
}

function makeOffer(transaction: Transaction, entry: WaitingEntry, verdict: Verdict): void {
  const { waitId, status, joinedAt, bookingId, ...asked } = entry;
  const request = {
    ...asked,
    requestId: `offer-${waitId}`,
    holdSeconds: transaction.sale.event.offerSeconds,
  };
  transaction.add({
    type: 'decided',
    request,
    decision: seatGroup(transaction, request, verdict, waitId),
    waitId,
  });
}

function inTurn(queues: WaitingEntry[][], nowMs: number): WaitingEntry[][] {
  const turns = Math.max(1, Math.ceil(queues.length / KINDS_IN_TURN) - 1);
  const from = KINDS_IN_TURN * (1 + (Math.floor(nowMs / LONGEST_REST_MS) % turns));
  return [...queues.slice(0, KINDS_IN_TURN), ...queues.slice(from, from + KINDS_IN_TURN)];
}

/**
 * Offers seats to the oldest group that is worth its room beside the others who wait, or failing that on its own.
 * Once an offer would outlast the window, whoever fits is worth it. Returns how long the list may now rest.
 */
function review(transaction: Transaction): number {
  const { sale, nowMs } = transaction;
  const { window, offerSeconds, values } = sale.event;
  const { opensMs = -Infinity, closesMs = Infinity } = window;
  const isEnding = nowMs >= closesMs - 1000 * offerSeconds;
  const place = new Map(sale.ledger.waitingList.waiting().map((entry, index) => [entry, index]));
  const mayFit = quickFit(sale);
  // Groups of a kind get the same verdict, so only the oldest of each is weighed.
  let queues = [...groupBy(place.keys(), kindOf).values()].filter(([first]) => mayFit(first));
  let weighed = 0;
  const offerToOne = (termsFor: (entry: WaitingEntry) => Parameters<typeof verdictFor>[2]): boolean =>
    inTurn(queues, nowMs).some((queue) => {
      weighed += Number(queue.length > 0);
      const verdict = queue[0] && verdictFor(transaction, queue[0], termsFor(queue[0]));
      if (!verdict || (verdict.outcome === 'reject' && verdict.reason === 'no-room')) {
        queue.length = 0;
        return false;
      }
      if (verdict.outcome !== 'reject') makeOffer(transaction, queue.shift()!, verdict);
      return verdict.outcome !== 'reject';
    });
  const rivalsOf = ({ size }: WaitingEntry): { rivals: number[] } => {
    const rivals = values.map(() => 0);
    for (const { 0: first, length } of queues)
      if (first && first.size <= values.length) rivals[first.size - 1] += length;
    rivals[size - 1]--;
    return { rivals };
  };

  while (offerToOne(rivalsOf) || offerToOne(() => ({ rivals: values.map(() => 0), override: isEnding }))) {
    if (weighed >= MOST_WEIGHED) return SHORTEST_REST_MS;
    queues = queues.filter(({ length }) => length > 0).sort((a, b) => place.get(a[0])! - place.get(b[0])!);
  }
  if (queues.every(({ length }) => length === 0)) return Infinity;
  const restMs = Math.min((closesMs - opensMs) / REVIEWS, 250 * offerSeconds, LONGEST_REST_MS);
  return Math.max(SHORTEST_REST_MS, restMs);
}

/** Reviews the list if the sale is open, and gives the time of the next review. */
function reviewIfOpen(transaction: Transaction): number {
  const { sale, nowMs } = transaction;
  switch (sale.status(nowMs)) {
    case 'open':
      return nowMs + review(transaction);
    case 'scheduled':
      return sale.event.window.opensMs!;
    case 'planning':
      return nowMs + LONGEST_REST_MS;
    default:
      return Infinity;
  }
}

/** Reviews the list if room has come free, a group has joined, or enough time has passed. */
export function tendWaitingList(transaction: Transaction): void {
  const { sale, nowMs } = transaction;
  if (nowMs < sale.nextReviewMs) return;
  const untilMs = reviewIfOpen(transaction);
  sale.reviewed = { openings: sale.ledger.openings, untilMs };
}
