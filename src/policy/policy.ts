import type { Evidence } from '../demand/evidence';
import type { Prospect } from '../demand/prospect';
import type { SaleEvent } from '../event/event';
import { dot, sum } from '../lists';
import type { Seating, Stretch, StretchListener } from '../venue/seating';
import { hasDrifted, isTooYoung } from './basis';
import { type Quote, refused, seated, type Strategy } from './strategies/quote';
import { Learner } from './learner';
import { FreeRoom } from './room/free-room';
import { Places } from './room/places';
import type { EventPlan } from './plan/plan-event';
import { shareOf } from './category-share';
import { bestAvailable, firstCome } from './strategies/baselines';
import { knapsack } from './strategies/knapsack';
import { planned } from './strategies/planned';
import { supply } from './strategies/supply';
import type { Ask, Outlook, Slot, Verdict } from './verdict';
import { patienceOf, Prices } from './prices/prices';
import { Stock } from './room/stock';

const STRATEGIES = {
  planned: planned(),
  supply,
  knapsack,
  'first-come': firstCome,
  'best-available': bestAvailable,
};

/**
 * Answers ordinary requests for one sale; the seating may change under it at any time. `nowMs` is missing
 * where a log has no times. In a small hall its answers depend on the seating, the plan and its memory
 * alone; in a large one it also keeps its prices for a while, or until `restoreMemory`.
 */
export class Policy {
  private readonly places: Places;
  private stocks: Stock[];
  private learner: Learner;
  /** By category: the last prices, which a large hall keeps for a while. */
  private prices: Prices[] = [];

  constructor(
    private readonly event: SaleEvent,
    seating: Seating,
    private plan: EventPlan,
    private readonly strategy: Strategy = STRATEGIES[event.policy],
  ) {
    const { gap, maxGroup, categories } = event;
    this.places = new Places(event);
    this.learner = new Learner(event);
    this.stocks = categories.map(
      (_, at) => new Stock(event, at, new FreeRoom(gap, maxGroup), this.places, plan),
    );
    const tell = (what: keyof StretchListener) => (stretch: Stretch) => {
      const { room, slots } = this.stocks[stretch.category];
      room[what](stretch);
      slots[what](stretch);
    };
    seating.subscribe({ added: tell('added'), removed: tell('removed') });
  }

  /** Takes a newer plan for the same terms, which may have been made from a state that the sale has since left. */
  usePlan(plan: EventPlan): void {
    this.plan = plan;
    this.prices = [];
    for (const { room, slots } of this.stocks) room.forget(slots.nearest);
    this.stocks = this.stocks.map(({ room }, at) => new Stock(this.event, at, room, this.places, plan));
  }

  /** Takes no seats and learns nothing. */
  decide({ size, category, override, first }: Ask, nowMs: number | undefined): Verdict {
    const value = this.event.values[size - 1];
    let prospect: Prospect | undefined;
    let cheapest: Quote | undefined;
    for (const stock of category === undefined ? this.stocks : [this.stocks[category]]) {
      if (stock.room.longest < size) continue;
      const quote = this.strategy(stock, size, () => {
        prospect ??= this.learner.after(size, nowMs, patienceOf(this.capacity));
        const kept = this.prices[stock.category];
        return kept?.isGoodFor(prospect)
          ? kept
          : (this.prices[stock.category] = this.pricesOf(stock, prospect));
      });
      if (first !== undefined && (quote.isWanted || this.event.neverRefuse))
        return { outcome: 'accept', first, explanation: { rule: 'named-seats', value } };
      if (quote.isWanted) return seated(quote, value);
      if (!cheapest || quote.cost! < cheapest.cost!) cheapest = quote;
    }
    return cheapest && (override || this.event.neverRefuse)
      ? seated(cheapest, value)
      : refused(cheapest, value);
  }

  get evidence(): Evidence {
    return this.learner.evidence;
  }

  markOffer(_ask: Ask, _nowMs: number, _starts: Uint8Array, _mark: number): void {}

  /** Whether the sale has drifted far enough from the plan to make a new one. Takes constant time. */
  wantsNewPlan(nowMs: number | undefined): boolean {
    const { event, plan, learner } = this;
    const { requests } = learner.evidence;
    const followsDemand = event.policy === 'planned' || event.policy === 'knapsack';
    if (!followsDemand || isTooYoung(plan.basis, requests)) return false;
    const hasChoices = this.stocks.some(({ room }) => room.longest > 1);
    return hasChoices && hasDrifted(plan.basis, requests, learner.current(nowMs));
  }

  outlook(nowMs: number | undefined): Outlook {
    const { event, plan } = this;
    const { forecaster, evidence } = this.learner;
    const sizes = event.values.map((_, index) => index + 1);
    const remainingSupply = sizes.map(() => 0);
    for (const stock of this.stocks) stock.forEachPlannedSlot((_, size) => remainingSupply[size - 1]++);
    const prospect = forecaster.prospect(evidence, nowMs);
    const open = this.stocks.filter(({ room }) => room.longest > 0);
    const worth = sum(open.map((stock) => this.pricesOf(stock, prospect).lookAhead(0).worth));
    return {
      targetSupply: plan.supply,
      remainingSupply,
      expectedMorePeople: (worth * dot(prospect.mix, sizes)) / (dot(prospect.mix, event.values) || 1),
      farFromForecast: forecaster.isFarFrom(evidence, nowMs),
    };
  }

  /** The slots of the plan that are still wholly free, and what upgrades have left of others. */
  plannedSlots(): Slot[] {
    const slots: Slot[] = [];
    for (const stock of this.stocks) stock.forEachPlannedSlot((first, size) => slots.push({ first, size }));
    return slots.sort((a, b) => a.first - b.first);
  }

  private get capacity(): number {
    return this.stocks.reduce((total, { room }) => total + room.capacity, 0);
  }

  private pricesOf(stock: Stock, prospect: Prospect): Prices {
    const roomShare = stock.room.capacity / this.capacity;
    return new Prices(stock, prospect, shareOf(this.event, this.learner.evidence, stock.category, roomShare));
  }
}
