import { shares } from '../demand/draws';
import type { Evidence } from '../demand/evidence';
import type { Forecaster } from '../demand/forecaster';
import { mixDifference } from '../demand/learn-mix';
import { type Prospect, requestsAt } from '../demand/prospect';
import { mixBetween } from '../demand/spans';
import { TUNING } from './tuning';

/** The demand that a plan was made for. */
export interface Basis {
  /** The requests that had come before it. */
  seen: number;
  /** The requests that it expected, and the mix of successive equal shares of them. */
  requests: number;
  mixes: readonly (readonly number[])[];
}

/** A learned basis follows the forecast's trend in at most this many steps. */
const MOST_MIXES = 8;

export function forecastBasis({ count, mixes }: Forecaster): Basis {
  return { seen: 0, requests: count, mixes };
}

/** The rest of a sale as it has been learned, keeping the forecast's trend in the mix. */
export function learnedBasis(forecaster: Forecaster, evidence: Evidence, prospect: Prospect): Basis {
  const requests = requestsAt(prospect, 0.5);
  const progress = evidence.requests / Math.max(1, evidence.requests + requests);
  const spans = Math.min(MOST_MIXES, forecaster.mixes.length);
  const at = (span: number): number => progress + ((1 - progress) * span) / spans;
  const mean = mixBetween(forecaster.mixes, progress, 1);
  const mixes = Array.from({ length: spans }, (_, span) => {
    const trend = mixBetween(forecaster.mixes, at(span), at(span + 1));
    return shares(
      prospect.mix.map((chance, index) => (chance * (trend[index] + 0.01)) / (mean[index] + 0.01)),
    );
  });
  return { seen: evidence.requests, requests, mixes };
}

/** The plan's mean mix from when `from` requests are left until `to` are. */
export function plannedMix({ requests, mixes }: Basis, from: number, to = 0): number[] {
  const total = Math.max(1, requests);
  return mixBetween(mixes, 1 - from / total, 1 - to / total);
}

/** Whether too few requests have come since the plan was made for a new one to be worth making. */
export function isTooYoung(basis: Basis, seen: number): boolean {
  return seen - basis.seen < Math.max(TUNING.planLife, TUNING.planLifeShare * basis.seen);
}

/** Whether the rest of the sale now looks unlike what the plan expects of it, by more than chance. */
export function hasDrifted(basis: Basis, seen: number, prospect: Prospect): boolean {
  const left = requestsAt(prospect, 0.5);
  if (left === 0) return false;
  const planned = Math.max(0, basis.requests - (seen - basis.seen));
  const allowed = Math.max(TUNING.rateDrift * Math.max(left, planned), 3 * Math.sqrt(basis.requests + 1));
  return (
    Math.abs(left - planned) > allowed ||
    mixDifference(plannedMix(basis, left), prospect.mix) > TUNING.mixDrift
  );
}
