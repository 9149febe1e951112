// The work of each stage of a series or an exchange. All of it can be repeated, by any server.
import { fewAtOnce } from '../../common/few-at-once';
import { FullhouseError, isPassing } from '../../errors';
import type { BookingInEvent, BookingRequest, Decision } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import { bookOrAdvise } from '../../sale/steps/advice';
import { giveUpFor, holdNight, keepPart, undoPart, wasExchangedFor } from '../../sale/steps/joint';
import { Customers } from '../../store/events/customers';
import type { Attempt, JointAnswer, Stage } from '../../store/joint/journal';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';

/** How long the parts are held until the whole is certain. Raising it lets a longer outage end in a booking. */
const PROVISIONAL_SECONDS = 60;
const EVENTS_AT_ONCE = 16;
/** Leaves room in a request id for a booking's id. */
const LONGEST_STEM = 110;

/** Whether an event has said no, as against not having answered. */
export function isFinal(error: unknown): error is FullhouseError {
  return error instanceof FullhouseError && !isPassing(error) && error.code !== 'internal';
}

function unlessRefused<Result>(work: Promise<Result>, otherwise: Result): Promise<Result> {
  return work.catch((error: unknown) => (isFinal(error) ? otherwise : Promise.reject(error)));
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return unlessRefused(
    work.then(() => true),
    false,
  );
}

/** Its id begins with the caller's, so that a search for that finds every part. */
function requestFor({ request }: Attempt, { bookingId }: BookingInEvent): BookingRequest {
  const stem = request.requestId.slice(0, LONGEST_STEM).replace(/\p{Cs}$/u, '');
  return { ...request, requestId: `${stem}~${bookingId}`, holdSeconds: PROVISIONAL_SECONDS };
}

function answerTo(
  { request: { requestId }, parts, expiresAt, replaces }: Attempt,
  held: Decision,
): JointAnswer {
  if (replaces) return { ...held, requestId, expiresAt: held.seats && expiresAt };
  const { size, seats, parts: lines, category } = held;
  return { requestId, size, outcome: 'accept', bookings: parts, seats, parts: lines, category, expiresAt };
}

export class Stages {
  private readonly customers: Customers;

  constructor(
    private readonly backend: Backend,
    private readonly desks: Desks,
  ) {
    this.customers = new Customers(backend.redis);
  }

  /** Does the work of a stage, and gives the next. There is none after an attempt has been undone. */
  async advance(current: Stage, customer?: string): Promise<Stage | undefined> {
    if (current.stage === 'answered') return current;
    const { attempt } = current;
    const { parts } = attempt;
    if (current.stage === 'undoing') return void (await this.undo(attempt));
    if (current.stage === 'finishing') {
      const isWhole = await this.finish(attempt);
      return isWhole
        ? { stage: 'answered', attempt: { parts }, answer: current.answer }
        : { stage: 'undoing', attempt };
    }
    const decision = await unlessRefused(
      this.replicated(parts, () => this.hold(attempt, customer)),
      undefined,
    );
    if (!decision) return { stage: 'undoing', attempt };
    const answer = answerTo(attempt, decision);
    return decision.seats
      ? { stage: 'finishing', attempt, answer }
      : { stage: 'answered', attempt: { parts: [] }, answer };
  }

  undo(attempt: Attempt): Promise<void> {
    return this.replicated(attempt.parts, () =>
      fewAtOnce(attempt.parts, EVENTS_AT_ONCE, async (part) => {
        await succeeds(this.write(attempt, part, (transaction) => undoPart(transaction, part.bookingId)));
      }),
    );
  }

  /** Whether an event still knows that booking, ended or not. */
  exists({ event, bookingId }: BookingInEvent): Promise<boolean> {
    return succeeds(this.desks.of(event).read(({ sale }) => sale.ledger.get(bookingId)));
  }

  /** Gives the decision of the first part, or nothing if any has lost its seats. */
  private async hold(attempt: Attempt, given?: string): Promise<Decision | undefined> {
    const { parts, replaces, expiresAt, isChosen = false } = attempt;
    const customer = replaces ? await this.customers.of(replaces.event, replaces.bookingId) : given?.trim();
    const holdsEndByMs = expiresAt === undefined ? undefined : Date.parse(expiresAt);
    let first: Decision | undefined;
    // Every server takes the events in one order, so of two series that want the same seats, one gets them all.
    for (const part of [...parts].sort((a, b) => (a.event < b.event ? -1 : 1))) {
      const request = requestFor(attempt, part);
      const asker = { ...attempt.asker, bookingId: part.bookingId, holdsEndByMs };
      const decision = await this.write(attempt, part, (transaction) => {
        const before = transaction.changes.length;
        const made = replaces
          ? bookOrAdvise(transaction, request, asker)
          : holdNight(transaction, request, asker, isChosen);
        if (customer && made?.seats && transaction.changes.length > before)
          transaction.customers.set(part.bookingId, customer);
        return made;
      });
      if (!decision) return undefined;
      if (part === parts[0]) first = decision;
    }
    return first;
  }

  /** Returns whether the whole stands. The old booking of an exchange ends last, once the new one is safe. */
  private async finish(attempt: Attempt): Promise<boolean> {
    const { parts, expiresAt, replaces } = attempt;
    const keep = (part: BookingInEvent): Promise<void> =>
      this.write(attempt, part, (transaction) => keepPart(transaction, part.bookingId, expiresAt));
    const areKept = await succeeds(this.replicated(parts, () => fewAtOnce(parts, EVENTS_AT_ONCE, keep)));
    if (!replaces) return areKept;

    const giveUp = (transaction: Transaction): boolean => {
      if (areKept) giveUpFor(transaction, replaces, parts[0]);
      // If a server got this far before it died, the exchange stands, whatever has become of the new booking since.
      return wasExchangedFor(transaction.sale, replaces.bookingId, parts[0]);
    };
    return unlessRefused(
      this.replicated([replaces], () => this.write(attempt, replaces, giveUp)),
      false,
    );
  }

  private write<Result>(
    { asker }: Attempt,
    { event }: BookingInEvent,
    step: (transaction: Transaction) => Result,
  ): Promise<Result> {
    return this.desks.of(event).write((transaction) => transaction.by(asker.keyId, step));
  }

  /** With `--replicas`, no stage begins before the last is on them, or a failover could take back a part of the whole. */
  private replicated<Result>(parts: BookingInEvent[], work: () => Promise<Result>): Promise<Result> {
    const events = parts.map(({ event }) => event);
    return this.backend.replicas.acknowledge(events, work);
  }
}
