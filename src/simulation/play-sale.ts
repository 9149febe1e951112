import { LIMITS } from '../limits';
import { ON_OFFER } from '../policy/offers/offer-letters';
import { book } from '../sale/steps/book';
import { cancel, confirm, release } from '../sale/steps/holds';
import { startsOnOffer } from '../sale/views/offer';
import type { BookingRequest, Decision } from '../sale/schema';
import { wait } from '../sale/steps/waiting';
import type { DrawnRequest } from './draw-sale';
import type { LocalSale } from './local-sale';
import { freePlaces, nearestTo } from './pick';

/** Groups by size, leaving out those who never meant to pay. */
export interface Outcome {
  /** Those that hold seats when the sale ends. */
  seated: number[];
  /** Refused for good because nothing fitted, and because the room was kept for others. */
  noRoom: number[];
  reserved: number[];
  /** Of the buyers who picked seats and got some: how many there were, and how many got the free place they liked best. */
  picks: number;
  firstChoices: number;
}

export interface Play {
  /** The usual rule for pickers, in place of the offer: no seat is left on its own unless there is no other place. */
  bansLoneSeats?: boolean;
  /** Whether no new plan ever comes. */
  keepsPlan?: boolean;
  onDecision?(decision: Decision, index: number): void;
}

/** Waiting groups look for their offers this many times in a sale's window, and after every request. */
const LOOKS = 100;

/** Plays drawn buyers through the steps of a sale. */
class Player {
  readonly outcome: Outcome;
  private nowMs = 0;
  /** By `waitId`: the buyer, and the count of refusals that they stand in. */
  private readonly waiting = new Map<string, { request: DrawnRequest; refusals: number[] }>();
  /** The holds that will be paid, the soonest last. */
  private payments: { bookingId: string; atMs: number }[] = [];

  constructor(
    private readonly local: LocalSale,
    private readonly play: Play,
  ) {
    const [seated, noRoom, reserved] = [0, 1, 2].map(() => local.sale.event.values.map(() => 0));
    this.outcome = { seated, noRoom, reserved, picks: 0, firstChoices: 0 };
  }

  /** Gives the booking's id, if there is one. */
  arrive(request: DrawnRequest, index: number): string | undefined {
    const { local, outcome } = this;
    const { event } = local.sale;
    const { size, category, hold, cancelsAfter, waits, atMs = 0 } = request;
    const { holdSeconds = LIMITS.holdSeconds, paysAfterMs = 0 } = request;
    this.passTimeTo(atMs);
    const asked = {
      requestId: `r${index}`,
      buyer: `r${index}`,
      size,
      category: event.categories[category ?? -1]?.name,
    };
    const { seats, isFirstChoice } = this.pick(request);
    const decision = local.run(atMs, (each) =>
      book(each, { ...asked, seats, holdSeconds: hold && holdSeconds }),
    );
    this.play.onDecision?.(decision, index);
    const { bookingId, reason } = decision;
    if (hold === 'abandons') return bookingId;
    if (bookingId) {
      if (hold) this.payAt(atMs + paysAfterMs, bookingId);
      if (cancelsAfter === undefined) outcome.seated[size - 1]++;
      outcome.picks += Number(request.spot !== undefined);
      outcome.firstChoices += Number(isFirstChoice);
      return bookingId;
    }
    const refusals = reason === 'no-room' ? outcome.noRoom : outcome.reserved;
    refusals[size - 1]++;
    const hasPlace = (local.sale.ledger.tally.totals.waiting ?? 0) < LIMITS.waiting;
    if (waits && cancelsAfter === undefined && hasPlace && reason !== 'closed') {
      this.waiting.set(local.run(atMs, (each) => wait(each, asked)).waitId, { request, refusals });
    }
    return undefined;
  }

  leave(bookingId: string, { hold }: DrawnRequest): void {
    this.payments = this.payments.filter((payment) => payment.bookingId !== bookingId);
    this.local.run(this.nowMs, (each) => (hold === 'abandons' ? release : cancel)(each, bookingId));
  }

  /** Makes the payments that fall due on the way. */
  passTimeTo(toMs: number): void {
    while (this.payments.length > 0 && this.payments.at(-1)!.atMs <= toMs) {
      const { bookingId, atMs } = this.payments.pop()!;
      this.watchOffersUntil(atMs);
      this.local.run(atMs, (each) => confirm(each, bookingId));
    }
    this.watchOffersUntil(toMs);
  }

  private payAt(atMs: number, bookingId: string): void {
    if (atMs <= this.nowMs) return void this.local.run(atMs, (each) => confirm(each, bookingId));
    const later = this.payments.findLastIndex((payment) => payment.atMs > atMs);
    this.payments.splice(later + 1, 0, { bookingId, atMs });
  }

  /** Lets the waiting groups look on the way, and once more as the last offers are made. */
  private watchOffersUntil(toMs: number): void {
    const { window, offerSeconds } = this.local.sale.event;
    const { opensMs = 0, closesMs = Infinity } = window;
    const lastMs = closesMs - Math.min(1000 * offerSeconds, (closesMs - opensMs) / LOOKS) / 2;
    const endMs = closesMs < Infinity ? Math.min(toMs, lastMs) : -Infinity;
    this.answerOffers();
    while (this.waiting.size > 0 && this.nowMs < endMs) {
      this.nowMs = Math.min(endMs, this.nowMs + (closesMs - opensMs) / LOOKS);
      this.local.run(this.nowMs, () => {});
      this.answerOffers();
    }
    if (toMs < Infinity) this.nowMs = toMs;
  }

  private answerOffers(): void {
    const { local, waiting, nowMs } = this;
    while (waiting.size > 0) {
      const offers = local.sale.ledger.holds().filter(({ bookingId }) => waiting.has(bookingId));
      if (offers.length === 0) return;
      for (const { bookingId, size } of offers) {
        const { request, refusals } = waiting.get(bookingId)!;
        waiting.delete(bookingId);
        const { status } = local.run(nowMs, (each) =>
          (request.waits === 'takes' ? confirm : release)(each, bookingId),
        );
        if (status !== 'confirmed') continue;
        this.outcome.seated[size - 1]++;
        refusals[size - 1]--;
      }
    }
  }

  /** With nothing on offer the buyer asks for any seats, which tells the sale of the demand. */
  private pick({
    size,
    category,
    spot,
    atMs = 0,
  }: DrawnRequest): Pick<BookingRequest, 'seats'> & { isFirstChoice: boolean } {
    if (!spot) return { isFirstChoice: false };
    const { sale } = this.local;
    const { hall, categories } = sale.event;
    this.local.run(atMs, () => {});
    const free = freePlaces(sale, size, category);
    const starts = startsOnOffer(sale, { size, category: categories[category ?? -1]?.name }, atMs);
    const offered = free.filter(({ first }) => starts[first] === ON_OFFER);
    const allowed = this.play.bansLoneSeats ? offered.filter(({ strands }) => !strands) : offered;
    const [first, liked] = [allowed.length > 0 ? allowed : offered, free].map((places) =>
      nearestTo(
        hall,
        spot,
        size,
        places.map((place) => place.first),
      ),
    );
    return first === undefined
      ? { isFirstChoice: false }
      : { seats: hall.labelsOf(first, size), isFirstChoice: first === liked };
  }
}

export async function playSale(
  local: LocalSale,
  requests: DrawnRequest[],
  play: Play = {},
): Promise<Outcome> {
  const player = new Player(local, play);
  const leaving: [bookingId: string, request: DrawnRequest][][] = requests.map(() => []);
  for (const [index, request] of requests.entries()) {
    const bookingId = player.arrive(request, index);
    if (!play.keepsPlan) await local.replan();
    if (bookingId && request.cancelsAfter !== undefined)
      leaving[request.cancelsAfter].push([bookingId, request]);
    for (const each of leaving[index]) player.leave(...each);
  }
  player.passTimeTo(Infinity);
  return player.outcome;
}
