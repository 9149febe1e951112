// The engine reviews the waiting list, and holds seats for the groups that it can seat.
import { FullhouseError } from '../../errors';
import { type Claim, claimOf, mayBeLarge } from '../placing/claim';
import { FreeSeats } from '../placing/free-seats';
import { place } from '../placing/place';
import { isRefusal, type Outcome, type Placement } from '../placing/placement';
import type { WaitingEntry } from '../schema';
import type { Transaction } from '../state/transaction';
import { kindOf } from '../state/waiting-list';
import { bindToSaleTimes, seatParty } from './book';

/** A review stops after weighing so many groups, and goes on after a commit. Raising it keeps other events waiting longer. */
const MOST_WEIGHED = 48;
/** So many of the oldest kinds are weighed at each review, and as many of the others in turn. Raising it slows a review. */
const KINDS_IN_TURN = 12;
/** A group that takes any category is compared with its rivals in so many. Raising it slows a review. */
const MOST_CATEGORIES = 3;
/** While somebody who fits is waiting, the list is reviewed so many times in the sale's window, within these bounds. */
const REVIEWS = 200;
const SHORTEST_REST_MS = 25;
const LONGEST_REST_MS = 1000;

/** The groups that wait for the same thing. Only the first in line is weighed, since the others would fare alike. */
interface Kind {
  first: WaitingEntry;
  claim: Claim;
  count: number;
}

class Review {
  weighed = 0;
  /** The kinds that no free seats suit. A review only ever takes seats, so they stay out of it. */
  private readonly hopeless = new Set<string>();
  private readonly free: FreeSeats;

  constructor(private readonly transaction: Transaction) {
    this.free = new FreeSeats(transaction.sale);
  }

  /** Those that may fit, in their order. */
  kinds(): Kind[] {
    return this.transaction.sale.ledger.waitingList.kinds().flatMap(({ first, count }) => {
      const claim = this.hopeless.has(kindOf(first)) ? undefined : this.claimFor(first);
      if (claim && this.free.mayHold(claim)) return [{ first, claim, count }];
      this.hopeless.add(kindOf(first));
      return [];
    });
  }

  /** Seats the first group that is worth its room beside its rivals, or failing that on its own. Returns whether it did. */
  seatOne(): boolean {
    const kinds = this.kinds();
    const inTurn = this.inTurn(kinds);
    return (
      inTurn.some((kind) => this.seatAmongRivals(kind, kinds)) || inTurn.some((kind) => this.seatAlone(kind))
    );
  }

  /** An edit may have taken away what a group waits for. It then stays on the list, in case that comes back. */
  private claimFor(entry: WaitingEntry): Claim | undefined {
    const { sale } = this.transaction;
    try {
      const claim = claimOf(sale, entry);
      if (claim.size > sale.event.maxGroup && !mayBeLarge(claim)) return undefined;
      // It was counted as demand when it was refused.
      return { ...claim, isNewDemand: false };
    } catch (error) {
      if (error instanceof FullhouseError) return undefined;
      throw error;
    }
  }

  private inTurn(kinds: Kind[]): Kind[] {
    const turns = Math.max(1, Math.ceil(kinds.length / KINDS_IN_TURN) - 1);
    const turn = Math.floor(this.transaction.nowMs / LONGEST_REST_MS) % turns;
    const from = KINDS_IN_TURN * (1 + turn);
    return [...kinds.slice(0, KINDS_IN_TURN), ...kinds.slice(from, from + KINDS_IN_TURN)];
  }

  /** By size: the other groups that could use the seats which this one would take in a category. */
  private rivalsOf(kind: Kind, category: number, kinds: Kind[]): number[] {
    const rivals = this.transaction.sale.event.values.map(() => 0);
    for (const other of kinds) {
      const { claim } = other;
      const section = kind.claim.section ?? claim.section;
      const wantsTheSame =
        (claim.category ?? category) === category && (claim.section ?? section) === section;
      if (!wantsTheSame || claim.areas || !claim.isWeighed || claim.size > rivals.length) continue;
      if (claim.size > this.free.longest(category, section)) continue;
      rivals[claim.size - 1] += other === kind ? other.count - 1 : other.count;
    }
    return rivals;
  }

  private seatAmongRivals(kind: Kind, kinds: Kind[]): boolean {
    const { claim } = kind;
    const categories = claim.isWeighed
      ? this.free.categoriesWithLineFor(claim).slice(0, MOST_CATEGORIES)
      : [];
    // The policy has no say about wheelchair places, nor about a party that can only sit in parts.
    // Those who wait for standing places are served in their order.
    if (categories.length === 0) return this.seatAlone(kind);
    return categories.some((category) => {
      const outcome = this.weigh({ ...claim, category, rivals: this.rivalsOf(kind, category, kinds) });
      return !isRefusal(outcome) && this.seat(kind, outcome);
    });
  }

  /** Once its hold would outlast the sale, nobody else can come, and so whoever fits is worth their room. */
  private seatAlone(kind: Kind): boolean {
    const { sale, nowMs } = this.transaction;
    const { window, offerSeconds, values } = sale.event;
    if (this.hopeless.has(kindOf(kind.first))) return false;
    const isEnding = nowMs + 1000 * offerSeconds >= (window.closesMs ?? Infinity);
    const isWeighed = kind.claim.isWeighed && !isEnding;
    const outcome = this.weigh({ ...kind.claim, isWeighed, rivals: values.map(() => 0) });
    if (!isRefusal(outcome)) return this.seat(kind, outcome);
    if (outcome.reason === 'no-room') this.hopeless.add(kindOf(kind.first));
    return false;
  }

  private weigh(claim: Claim): Outcome {
    this.weighed++;
    return place(this.transaction.sale, claim, this.transaction.nowMs);
  }

  private seat({ first, claim }: Kind, placement: Placement): true {
    const { transaction } = this;
    const { waitId, status, joinedAt, bookingId, ...asked } = first;
    const request = {
      ...asked,
      requestId: `offer-${waitId}`,
      holdSeconds: transaction.sale.event.offerSeconds,
    };
    bindToSaleTimes(transaction, claim);
    const asker = { holdsEndByMs: transaction.offersEndByMs.get(waitId) };
    seatParty(transaction, request, placement, { asker, waitId });
    return true;
  }
}

/** Returns how long the list may now rest, which is not at all if the review had to stop. */
function review(transaction: Transaction): number {
  const current = new Review(transaction);
  while (current.seatOne()) if (current.weighed >= MOST_WEIGHED) return 0;
  if (current.kinds().length === 0) return Infinity;

  // Some fit but were not worth their room. That may change as the demand that was expected fails to come.
  const { window, offerSeconds } = transaction.sale.event;
  const windowMs = (window.closesMs ?? Infinity) - (window.opensMs ?? -Infinity);
  const quarterOfAHoldMs = (1000 * offerSeconds) / 4;
  return Math.max(SHORTEST_REST_MS, Math.min(windowMs / REVIEWS, quarterOfAHoldMs, LONGEST_REST_MS));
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

/** Reviews the list if room has come free, a group has joined, or enough time has passed. Returns whether that is done. */
export function tendWaitingList(transaction: Transaction): boolean {
  const { sale, nowMs } = transaction;
  if (nowMs < sale.nextReviewMs) return true;
  const untilMs = reviewIfOpen(transaction);
  sale.reviewed = { openings: sale.ledger.openings, untilMs };
  return nowMs < sale.nextReviewMs;
}
