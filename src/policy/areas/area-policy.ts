import { generalMix } from '../../demand/general-mix';
import type { Evidence } from '../../demand/evidence';
import { mixDifference } from '../../demand/learn-mix';
import { requestsAt } from '../../demand/prospect';
import type { SaleEvent } from '../../event/event';
import type { Area } from '../../venue/furniture';
import type { Seating } from '../../venue/seating';
import { plannedMix } from '../basis';
import type { Explanation } from '../explain';
import { type FurnitureMarket, judgeCost } from '../furniture-market';
import { meanWidth } from '../group-rules';
import type { EventPlan } from '../plan/plan-event';
import { pooledCost } from '../prices/pooled-cost';
import { TUNING } from '../tuning';
import type { Ask } from '../verdict';

/** The pace of a sale is judged over at least this part of its window. */
const LEAST_ELAPSED = 0.05;

/** A standing area is one stochastic knapsack, so the thresholds of its ODE decide whether a group gets in. */
export class AreaPolicy {
  constructor(
    private readonly event: SaleEvent,
    private readonly seating: Seating,
    private readonly plan: EventPlan,
    private readonly evidence: Evidence,
    private readonly market: FurnitureMarket,
  ) {}

  /** For a group of up to `maxGroup` that fits in the area. */
  weigh(area: Area, ask: Ask, nowMs: number | undefined): { explanation: Explanation; isAccepted: boolean } {
    const { event, seating, plan, market } = this;
    const isForecast = event.hall.seats.length === 0;
    const requests = isForecast
      ? this.requestsByForecast(area, ask, nowMs)
      : this.requestsByPace(area, nowMs);
    const cost = pooledCost(plan.furniture!.areas, seating.freeIn(area), ask.size, requests);
    return judgeCost(
      isForecast ? event : { ...event, demand: { kind: 'none' } },
      market,
      ask,
      'standing',
      cost,
    );
  }

  private requestsByForecast(area: Area, ask: Ask, nowMs: number | undefined): number {
    const { event, seating, plan, market } = this;
    const prospect = market.demandAfter(ask, nowMs);
    const requests = requestsAt(prospect, 0.5);
    // Thresholds that were made for other sizes of group keep no places until the next plan is ready.
    if (mixDifference(plannedMix(plan.basis, requests), prospect.mix) > TUNING.tableDrift) return 0;
    const category = event.categories.findIndex(({ name }) => name === (area.category ?? ''));
    return requests * market.shareOf(category, seating.freeIn(area));
  }

  /** The area is expected to go on selling as it has. With no clock, the sale is taken to be half over. */
  private requestsByPace(area: Area, nowMs: number | undefined): number {
    const { event, seating, evidence } = this;
    const groupsSoFar = (area.capacity - seating.freeIn(area)) / meanWidth(generalMix(event.maxGroup), 0);
    const elapsed = Math.max(LEAST_ELAPSED, evidence.elapsed(nowMs) ?? 0.5);
    return (groupsSoFar * (1 - elapsed)) / elapsed;
  }
}
