// Chooses the seats of a series, from a look at each of its events.
import type { SeriesDecision } from '../../api/operations/performances';
import { fewAtOnce } from '../../common/few-at-once';
import { FullhouseError } from '../../errors';
import { describeSeats } from '../../sale/placing/decision';
import { isRefusal, type Outcome } from '../../sale/placing/placement';
import type { BookingRequest } from '../../sale/schema';
import { commonPlace, type PickOne } from '../../sale/series/common-place';
import { lookAtNight, type Night, placeChosen } from '../../sale/series/night';
import type { Asker } from '../../sale/steps/asker';
import { deadlineAfter } from '../../sale/steps/holds';
import type { Attempt, Stage } from '../../store/joint/journal';
import { giveWay, inSlices } from '../base/pace';
import { newBookingId } from '../desk/batch';
import type { Copy } from '../desk/copy';
import type { Desks } from '../desk/desks';

const EVENTS_AT_ONCE = 8;
/** After each lost attempt, a series draws from so many times more of the best places, to get out of the crowd's way. */
const SPREAD = 3;

export interface SeriesRequest {
  events: string[];
  request: BookingRequest;
  asker: Asker;
}

/** The decision that a series would get now and, unless that is a refusal, what to hold for it. */
interface Choice {
  decision: SeriesDecision;
  toHold?: Omit<Attempt, 'parts'>;
}

/** In the order of `events`. An error about a field says which event it is from. */
async function readEach<Result>(
  desks: Desks,
  events: string[],
  read: (copy: Copy) => Result,
): Promise<Result[]> {
  const results = new Map<string, Result>();
  await fewAtOnce(events, EVENTS_AT_ONCE, async (event) => {
    await giveWay();
    try {
      results.set(event, await desks.of(event).read(read));
    } catch (error) {
      if (!(error instanceof FullhouseError) || error.field === undefined) throw error;
      throw new FullhouseError(error.code, `${error.message} (in event ${event})`, error.field);
    }
  });
  return events.map((event) => results.get(event)!);
}

function choiceOf({ events, request, asker }: SeriesRequest, nights: Night[], outcomes: Outcome[]): Choice {
  const { requestId, size } = request;
  const inTheWay = outcomes.flatMap((outcome, at) =>
    isRefusal(outcome) ? [{ event: events[at], reason: outcome.reason }] : [],
  );
  const [first] = outcomes;
  if (inTheWay.length > 0 || isRefusal(first))
    return { decision: { requestId, size, outcome: 'reject', reason: inTheWay[0].reason, inTheWay } };
  return {
    decision: { requestId, size, outcome: 'accept', ...describeSeats(nights[0].event, first.seats) },
    toHold: { request, asker },
  };
}

/** Standing places are all alike, so a series need not have the same numbers on each night. */
function stands({ event, alone }: Night): boolean {
  return !isRefusal(alone) && event.hall.areaOf(alone.seats[0]) !== undefined;
}

/** Gives nothing if the seats that it chose were sold while it looked. */
async function choose(desks: Desks, series: SeriesRequest, pick?: PickOne): Promise<Choice | undefined> {
  const { events, request, asker } = series;
  await fewAtOnce(events, EVENTS_AT_ONCE, (event) => desks.of(event).prepareOffer(request.size));
  const nights = await readEach(desks, events, (copy) =>
    lookAtNight(copy.sale, request, asker, copy.nowMs()),
  );
  const alone = nights.map((night) => night.alone);
  if (request.seats || alone.some(isRefusal) || nights.every(stands)) return choiceOf(series, nights, alone);

  const common = await inSlices(commonPlace(nights, request, pick));
  if ('inTheWay' in common) {
    const inTheWay = new Set(common.inTheWay.map(({ event }) => event));
    const outcomes = nights.map((night): Outcome =>
      inTheWay.has(night.event) ? { reason: 'no-room' } : night.alone,
    );
    return choiceOf(series, nights, outcomes);
  }

  const named = { ...request, near: undefined, seats: common.seats };
  const checks = await readEach(desks, events, (copy) => ({
    seq: copy.sale.ledger.tally.seq,
    outcome: placeChosen(copy.sale, named, asker, copy.nowMs()),
  }));
  if (checks.some(({ seq, outcome }, at) => isRefusal(outcome) && seq !== nights[at].seq)) return undefined;
  const outcomes = checks.map(({ outcome }) => outcome);
  const { decision, toHold } = choiceOf({ ...series, request: named }, nights, outcomes);
  return { decision, toHold: toHold && { ...toHold, isChosen: true } };
}

function drawnAfter(attempts: number): PickOne {
  return (length) => Math.floor(Math.random() * Math.min(length, SPREAD ** attempts));
}

export async function previewSeries(desks: Desks, series: SeriesRequest): Promise<SeriesDecision> {
  const choice = (await choose(desks, series)) ?? (await choose(desks, series, drawnAfter(3)));
  if (!choice)
    throw new FullhouseError('busy', 'These events are selling too fast for a preview. Try again.');
  return choice.decision;
}

export async function prepareSeries(
  desks: Desks,
  series: SeriesRequest,
  attempts: number,
): Promise<Stage | undefined> {
  const choice = await choose(desks, series, drawnAfter(attempts));
  if (!choice) return undefined;
  if (!choice.toHold) return { stage: 'answered', attempt: { parts: [] }, answer: choice.decision };

  const { events, request, asker } = series;
  const { holdSeconds } = request;
  const expiresAt =
    holdSeconds === undefined
      ? undefined
      : await desks.of(events[0]).read((copy) => deadlineAfter(copy.nowMs(), holdSeconds, asker));
  const parts = events.map((event) => ({ event, bookingId: newBookingId() }));
  return { stage: 'holding', attempt: { ...choice.toHold, parts, expiresAt } };
}
