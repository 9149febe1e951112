// How many holds get paid. Payers end their holds early and most others only at the deadline, so the holds that have
// ended flatter the share. This is censored data, and the estimate is the usual one for it: a mixture cure model, in
// which a hold either belongs to a payer, who pays after an exponential time, or is never paid.
import { z } from 'zod';
import { sumOf } from '../common/lists';

/** A Beta prior on the share of holds that get paid. Raising both makes the first few holds teach less. */
const PRIOR = { paid: 2, lapsed: 1 };
/** Quick payers are seen first, so the true mean time to pay may be any of these multiples of the mean seen so far. */
const SLOWER_BY = [1, 1.4, 2, 3, 5, 10];
/** Open holds are kept in this many cohorts of about the same age. Raising it makes every commit larger. */
const MOST_COHORTS = 16;
const BISECTIONS = 14;

const count = z.int().min(0).max(1e9);
const milliseconds = z.number().min(-1e18).max(1e18);

export const holdTimesSchema = z.object({
  /** The holds that ended in each way, and the time that they lasted in all. */
  paid: count,
  paidMs: milliseconds,
  released: count,
  releasedMs: milliseconds,
  expired: count,
  /** Oldest first. `laterMs` sums how long after `fromMs` each of a cohort's holds began. */
  open: z.array(z.object({ fromMs: milliseconds, holds: count, laterMs: milliseconds })).max(MOST_COHORTS),
});
export type HoldTimes = z.infer<typeof holdTimesSchema>;

export function noHoldTimes(): HoldTimes {
  return { paid: 0, paidMs: 0, released: 0, releasedMs: 0, expired: 0, open: [] };
}

export function addOpenHold({ open }: HoldTimes, heldMs: number): void {
  // Servers' clocks may differ a little, so a hold is not always the latest.
  if (open.length > 0 && heldMs <= open.at(-1)!.fromMs) {
    const cohort = open.findLast(({ fromMs }) => fromMs <= heldMs) ?? open[0];
    cohort.holds++;
    cohort.laterMs += heldMs - cohort.fromMs;
    return;
  }
  open.push({ fromMs: heldMs, holds: 1, laterMs: 0 });
  if (open.length > MOST_COHORTS) mergeClosestCohorts(open, heldMs);
}

/** Joins the two neighbours that would span the least time for their age. */
function mergeClosestCohorts(open: HoldTimes['open'], nowMs: number): void {
  const spans = open
    .slice(0, -2)
    .map(({ fromMs }, index) => (open[index + 2].fromMs - fromMs) / (nowMs - fromMs));
  const index = spans.indexOf(Math.min(...spans));
  const older = open[index];
  const [younger] = open.splice(index + 1, 1);
  older.holds += younger.holds;
  older.laterMs += younger.laterMs + younger.holds * (younger.fromMs - older.fromMs);
}

export function removeOpenHold({ open }: HoldTimes, heldMs: number): void {
  if (open.length === 0) return;
  const index = Math.max(
    0,
    open.findLastIndex(({ fromMs }) => fromMs <= heldMs),
  );
  const cohort = open[index];
  cohort.holds--;
  cohort.laterMs -= heldMs - cohort.fromMs;
  if (cohort.holds <= 0) open.splice(index, 1);
}

/** What the holds so far say about checkouts. */
export interface Checkouts {
  /** The chance that a new hold gets paid. */
  payShare: number;
  /** The chance that a hold gets paid, given that it is still open at this age. */
  chanceOfPaying(ageMs: number): number;
  /** How many of the open holds are expected to lapse. */
  lapsing: number;
}

/** The holds that stand in each way. */
interface HoldCounts {
  paid: number;
  lapsed: number;
  held: number;
}

/** The chances that a hold is still open at some age: if it is a payer's, and if it is not. */
interface Survival {
  ofPayer: number;
  ofLeaver: number;
}

function survivalAt(times: HoldTimes, slowerBy: number, ageMs: number): Survival {
  const { paid, paidMs, released, releasedMs, expired } = times;
  const stillOpen = (meanMs: number): number => Math.exp(-Math.max(0, ageMs) / Math.max(1, meanMs));
  // The fewer have paid, the likelier it is that some payers are far slower than any seen.
  const usualPayers = paid / (paid + 2);
  const earlyLeavers = released / (released + expired + 1);
  return {
    ofPayer: 1 - usualPayers * (1 - stillOpen((slowerBy * paidMs) / Math.max(1, paid))),
    ofLeaver: 1 - earlyLeavers * (1 - stillOpen(releasedMs / Math.max(1, released))),
  };
}

function chanceOfOpen(payShare: number, { ofPayer, ofLeaver }: Survival): number {
  return payShare * ofPayer + (1 - payShare) * ofLeaver;
}

/** The share at which the likelihood peaks. It is concave, so its slope is bisected. */
function likeliestPayShare(paid: number, lapsed: number, open: (Survival & { holds: number })[]): number {
  if (open.every(({ ofPayer, ofLeaver }) => ofPayer === ofLeaver)) return paid / (paid + lapsed);
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const share = (low + high) / 2;
    let slope = paid / share - lapsed / (1 - share);
    for (const cohort of open)
      slope += (cohort.holds * (cohort.ofPayer - cohort.ofLeaver)) / chanceOfOpen(share, cohort);
    if (slope > 0) low = share;
    else high = share;
  }
  return (low + high) / 2;
}

/** Fits the model by maximum likelihood. Where the event states its `abandonShare`, only the times are fitted. */
export function fitCheckouts(
  counts: HoldCounts,
  times: HoldTimes,
  nowMs: number,
  abandonShare?: number,
): Checkouts {
  const paid = counts.paid + PRIOR.paid;
  const lapsed = counts.lapsed + PRIOR.lapsed;
  const statedShare = abandonShare === undefined ? undefined : 1 - abandonShare;
  const cohorts = times.open.map(({ fromMs, holds, laterMs }) => ({
    holds,
    ageMs: nowMs - fromMs - laterMs / Math.max(1, holds),
  }));

  let best = { logLikelihood: -Infinity, slowerBy: 1, payShare: statedShare ?? paid / (paid + lapsed) };
  for (const slowerBy of cohorts.length > 0 ? SLOWER_BY : []) {
    const open = cohorts.map(({ holds, ageMs }) => {
      const { ofPayer, ofLeaver } = survivalAt(times, slowerBy, ageMs);
      return { holds, ofPayer, ofLeaver };
    });
    const payShare = statedShare ?? likeliestPayShare(paid, lapsed, open);
    const ofEndings =
      statedShare === undefined ? paid * Math.log(payShare) + lapsed * Math.log(1 - payShare) : 0;
    const ofPayingTimes = -times.paid * (Math.log(slowerBy) + 1 / slowerBy);
    const ofOpenHolds = sumOf(open, (cohort) => cohort.holds * Math.log(chanceOfOpen(payShare, cohort)));
    const logLikelihood = ofEndings + ofPayingTimes + ofOpenHolds;
    if (logLikelihood <= best.logLikelihood) break;
    best = { logLikelihood, slowerBy, payShare };
  }

  const { payShare, slowerBy } = best;
  const chanceOfPaying = (ageMs: number): number => {
    const survival = survivalAt(times, slowerBy, ageMs);
    return (payShare * survival.ofPayer) / chanceOfOpen(payShare, survival);
  };
  // Evidence that was stored before ages were kept has open holds in no cohort.
  const ofUnknownAge = Math.max(0, counts.held - sumOf(cohorts, ({ holds }) => holds));
  const lapsing = sumOf(cohorts, ({ holds, ageMs }) => holds * (1 - chanceOfPaying(ageMs)));
  return { payShare, chanceOfPaying, lapsing: lapsing + ofUnknownAge * (1 - payShare) };
}
