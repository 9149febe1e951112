import type { SaleEvent } from '../event/event';
import { dot, sum, sumOf } from '../common/lists';
import { countFitting } from '../venue/fitting';
import type { Hall } from '../venue/hall';
import { Seating } from '../venue/seating';
import { type Curves, possibleCurves } from './curves';
import { FUTURES, roundAt, shares, sortCounts } from './draws';
import type { Evidence } from './evidence';
import { generalMix } from './general-mix';
import { learnMix, mixDifference } from './learn-mix';
import { requestsLeftByClock, requestsLeftByCount } from './learn-rate';
import { listedProspect } from './learn-scenarios';
import { type Prospect, streamProspect } from './prospect';
import { netOfReturns } from './returns';
import { sampleScenarios } from './scenarios';
import { mixBetween, shareBetween } from './spans';

/** With no forecast, the requests are guessed to want this part of the hall. Raising it refuses more at first. */
const GUESSED_LOAD = 0.9;
/** The dashboard warns of a sale that is this far from its forecast. Raising them makes it warn later. */
const FAR_IN_NUMBER = 0.25;
const FAR_IN_MIX = 0.15;

export type Departure = 'more' | 'fewer' | 'larger' | 'smaller';

const forecasters = new WeakMap<SaleEvent, Forecaster>();

/** About how many parties the tables take or, in a hall without seats, the standing areas. */
function partiesAtFurniture({ seats, tables, size }: Hall, meanSize: number): number {
  if (seats.length === 0) return size / meanSize;
  return sumOf(tables, (table) => (table.shared ? table.seats / meanSize : 1));
}

/** Joins an event's forecast, of whatever kind, with the evidence of its sale. */
export class Forecaster {
  /** The mean number of requests in the whole sale. */
  readonly count: number;
  /** The mix of successive equal shares of them. */
  readonly mixes: readonly (readonly number[])[];
  private readonly scenarios?: number[][];
  private readonly curve: readonly number[];
  private curves?: Curves;

  static of(event: SaleEvent): Forecaster {
    if (!forecasters.has(event)) forecasters.set(event, new Forecaster(event));
    return forecasters.get(event)!;
  }

  private constructor(private readonly event: SaleEvent) {
    const { demand, hall, gap, maxGroup } = event;
    this.curve = demand.kind === 'expected' ? demand.curve : [1];
    if (demand.kind === 'none') {
      const mix = generalMix(maxGroup);
      const widths = mix.map((_, index) => index + 1 + gap);
      const fitting = event.distance
        ? countFitting(event.spacing, new Seating(event).stretches(), Math.round(dot(mix, widths) - gap))
        : (hall.rowSeats + gap * hall.rowRuns.length) / dot(mix, widths);
      this.count = GUESSED_LOAD * (fitting + partiesAtFurniture(hall, dot(mix, widths) - gap));
      this.mixes = [mix];
    } else if (demand.kind === 'requests' || demand.kind === 'expected') {
      this.count = demand.count;
      this.mixes = demand.mixes;
    } else {
      const scenarios = sampleScenarios(demand, { count: FUTURES });
      const totals = event.values.map((_, index) => sum(scenarios.map((counts) => counts[index])));
      this.scenarios = scenarios;
      this.count = sum(totals) / scenarios.length;
      this.mixes = [shares(totals)];
    }
  }

  /**
   * The demand still to come. `sizeInHand` is a request that is being decided and is not yet in the evidence.
   * `lapsesAsRoom` is how many of the expected lapses the caller counts as room, so that they do not lower the demand.
   */
  prospect(evidence: Evidence, nowMs: number | undefined, sizeInHand?: number, lapsesAsRoom = 0): Prospect {
    const withInHand = (counts: number[]): number[] =>
      counts.map((count, index) => count + Number(index + 1 === sizeInHand));
    const seen = withInHand(evidence.seen);
    if (this.scenarios) {
      const net = netOfReturns(this.event, evidence, sum(seen) / Math.max(1, this.count), lapsesAsRoom);
      return listedProspect(this.scenarios, seen.map(Math.round), net);
    }

    const requests = this.requestsLeft(evidence, sum(seen), nowMs);
    const recent = withInHand(evidence.recent);
    const total = Math.max(1, sum(seen) + requests[FUTURES >> 1]);
    const progress = sum(seen) / total;
    const past = mixBetween(this.mixes, progress - sum(recent) / total, progress);
    const isGuess = this.event.demand.kind === 'none';
    const net = netOfReturns(this.event, evidence, progress, lapsesAsRoom);
    const wanting = net ? sortCounts(requests.map((count, future) => roundAt(net(count), future))) : requests;
    return streamProspect(wanting, learnMix(recent, past, mixBetween(this.mixes, progress, 1), isGuess));
  }

  /** The requests that the forecast expected by now, where it has a clock. */
  private requestsDue(evidence: Evidence, nowMs: number | undefined): number | undefined {
    const elapsed = evidence.elapsed(nowMs);
    if (this.event.demand.kind !== 'expected' || elapsed === undefined) return undefined;
    return this.count * shareBetween(this.curve, 0, elapsed);
  }

  /** Which way the sale is far from its forecast, if it is: in the number of requests, or in the size of groups. */
  departure(evidence: Evidence, nowMs: number | undefined): Departure | undefined {
    if (this.event.demand.kind === 'none') return undefined;
    const { requests, seen } = evidence;
    const most = this.scenarios ? Math.max(...this.scenarios.map(sum)) : this.count;
    const due = this.requestsDue(evidence, nowMs) ?? Math.min(requests, most);
    if (Math.abs(requests - due) > Math.max(FAR_IN_NUMBER * due, 3 * Math.sqrt(due + 1)))
      return requests > due ? 'more' : 'fewer';
    const forecasts = this.scenarios?.map(shares) ?? [
      mixBetween(this.mixes, 0, requests / Math.max(1, this.count)),
    ];
    const far = Math.max(FAR_IN_MIX, 1.8 / Math.sqrt(requests));
    if (forecasts.some((mix) => mixDifference(shares(seen), mix) <= far)) return undefined;
    const sizes = seen.map((_, index) => index + 1);
    return dot(shares(seen), sizes) > sumOf(forecasts, (mix) => dot(mix, sizes)) / forecasts.length
      ? 'larger'
      : 'smaller';
  }

  private requestsLeft(evidence: Evidence, seen: number, nowMs: number | undefined): Float64Array {
    const { kind } = this.event.demand;
    if (kind === 'requests')
      return new Float64Array(FUTURES).fill(Math.max(0, Math.round(this.count - seen)));
    const expected = Math.max(1, this.count);
    const elapsed = evidence.elapsed(nowMs);
    if (elapsed === undefined) return requestsLeftByCount(expected, seen);
    const curves = (this.curves ??= possibleCurves(this.curve, kind === 'none'));
    return requestsLeftByClock({ expected, curves, seen, bySpan: evidence.bySpan, elapsed });
  }
}
