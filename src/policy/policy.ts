import { Evidence } from '../demand/evidence';
import { Forecaster } from '../demand/forecaster';
import type { Prospect } from '../demand/prospect';
import type { SaleEvent } from '../event/event';
import { dot, sum } from '../planning/vectors';
import type { Seating } from '../venue/seating';
import { hasDrifted } from './basis';
import type { Rule } from './explain';
import { Places } from './places';
import { type EventPlan, fingerprintOf, type PolicyMemory } from './plan';
import { shareOf } from './shares';
import { bestAvailable, firstCome } from './strategies/baselines';
import { knapsack } from './strategies/knapsack';
import { planned } from './strategies/planned';
import { supply } from './strategies/supply';
import type { Ask, Outlook, Slot, Verdict } from './verdict';
import { patienceOf, View } from './view';
import { type Choice, type Strategy, Zone } from './zone';

const STRATEGIES = {
  planned: planned(),
  supply,
  knapsack,
  'first-come': firstCome,
  'best-available': bestAvailable,
};

/** A plan stands for at least this many requests, and for this share of all that came before it. */
const LEAST_PLAN_LIFE = 16;
const PLAN_LIFE_SHARE = 0.25;
/** A prospect is kept for at most this share of the requests so far, and of the time that is left. */
const PROSPECT_LIFE_SHARE = 1 / 16;

/**
 * Answers ordinary requests for one sale; the seating may change under it at any time. `nowMs` is missing
 * where a log has no times. In a small hall its answers depend on the seating, the plan and its memory
 * alone; in a large one it keeps its view of the demand for a while, until `restoreMemory` or `usePlan`.
 */
export class Policy {
  private readonly forecaster: Forecaster;
  private readonly zones: Zone[];
  private evidence: Evidence;
  /** Missing while the only plan is for the event as it was before an edit. */
  private plan?: EventPlan;
  private kept?: { prospect: Prospect; untilRequests: number; untilElapsed: number };

  constructor(
    private readonly event: SaleEvent,
    seating: Seating,
    plan: EventPlan,
    private readonly strategy: Strategy = STRATEGIES[event.policy],
  ) {
    const places = new Places(event);
    this.forecaster = Forecaster.of(event);
    this.evidence = new Evidence(event);
    this.zones = event.categories.map((_, category) => new Zone(event, category, places));
    this.usePlan(plan);
    seating.subscribe({
      added: (stretch) => this.zones[stretch.category].added(stretch),
      removed: (stretch) => this.zones[stretch.category].removed(stretch),
    });
  }

  /** Takes a newer plan, which may have been made from a state that the sale has since left. */
  usePlan(plan: EventPlan): void {
    if (plan.fingerprint === fingerprintOf(this.event)) this.plan = plan;
    for (const zone of this.zones) zone.usePlan(this.plan);
  }

  /** Changes nothing. */
  decide({ size, category, override }: Ask, nowMs: number | undefined): Verdict {
    const value = this.event.values[size - 1];
    const strategy = this.plan || this.strategy === firstCome ? this.strategy : bestAvailable;
    let prospect: Prospect | undefined;
    let cheapest: Choice | undefined;
    for (const zone of category === undefined ? this.zones : [this.zones[category]]) {
      if (zone.room.longest < size) continue;
      const choice = strategy(zone, size, () => this.viewOf(zone, (prospect ??= this.prospect(nowMs, size))));
      if (choice.isWanted) return seated(choice, value);
      if (!cheapest || choice.cost! < cheapest.cost!) cheapest = choice;
    }
    if (!cheapest) return { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
    if (override || this.event.neverRefuse) return seated(cheapest, value);
    return { outcome: 'reject', reason: 'reserved', explanation: explain(cheapest, value) };
  }

  /** Learns from a request, after its seats were set. There is no verdict where the policy was not asked. */
  record({ size, category }: Ask, _verdict: Verdict | undefined, nowMs: number | undefined): void {
    if (size >= 1 && size <= this.event.maxGroup) this.evidence.add(size, category, nowMs);
  }

  saveMemory(): PolicyMemory {
    return this.evidence.save();
  }

  /** With none, forgets everything. */
  restoreMemory(memory: PolicyMemory | undefined): void {
    this.evidence = new Evidence(this.event, memory);
    this.kept = undefined;
  }

  /** Whether the sale has drifted far enough from the plan to make a new one. Takes constant time. */
  wantsNewPlan(nowMs: number | undefined): boolean {
    const { event, plan, evidence } = this;
    if (!plan) return true;
    if (event.policy !== 'planned' && event.policy !== 'knapsack') return false;
    const { seen } = plan.basis;
    if (evidence.requests - seen < Math.max(LEAST_PLAN_LIFE, PLAN_LIFE_SHARE * seen)) return false;
    if (this.zones.every(({ room }) => room.longest <= 1)) return false;
    return hasDrifted(plan.basis, evidence.requests, this.keptProspect(nowMs) ?? this.freshProspect(nowMs));
  }

  outlook(nowMs: number | undefined): Outlook {
    const { event, plan, forecaster, evidence } = this;
    const remainingSupply = event.values.map(() => 0);
    this.forEachSlot((_, size) => remainingSupply[size - 1]++);
    const prospect = this.freshProspect(nowMs);
    const open = plan ? this.zones.filter(({ room }) => room.longest > 0) : [];
    const worth = sum(open.map((zone) => this.freshView(zone, prospect).lookAhead(0).worth));
    const sizes = event.values.map((_, index) => index + 1);
    return {
      targetSupply: plan?.supply ?? sizes.map(() => 0),
      remainingSupply,
      expectedMorePeople: (worth * dot(prospect.mix, sizes)) / (dot(prospect.mix, event.values) || 1),
      forecastRequests: forecaster.requestsDue(evidence, nowMs),
      farFromForecast: forecaster.isFarFrom(evidence, nowMs),
    };
  }

  /** The slots of the plan that are still wholly free, and what upgrades have left of others. */
  plannedSlots(): Slot[] {
    const slots: Slot[] = [];
    this.forEachSlot((first, size) => slots.push({ first, size }));
    return slots.sort((a, b) => a.first - b.first);
  }

  private forEachSlot(visit: (first: number, size: number) => void): void {
    for (const { room, slots } of this.zones) {
      for (const stretch of room.stretches()) {
        slots.forEachIn(stretch, (first, size) => slots.isPlanned(first) && visit(first, size));
      }
    }
  }

  private get capacity(): number {
    return this.zones.reduce((total, { room }) => total + room.capacity, 0);
  }

  private freshProspect(nowMs: number | undefined, sizeInHand?: number): Prospect {
    return this.forecaster.prospect(this.evidence, nowMs, sizeInHand);
  }

  private keptProspect(nowMs: number | undefined): Prospect | undefined {
    const { kept, evidence } = this;
    const isGood =
      kept && evidence.requests <= kept.untilRequests && (evidence.elapsed(nowMs) ?? 0) <= kept.untilElapsed;
    return isGood ? kept.prospect : undefined;
  }

  private prospect(nowMs: number | undefined, size: number): Prospect {
    const kept = this.keptProspect(nowMs);
    if (kept) return kept;
    const { requests } = this.evidence;
    const patience = Math.min(patienceOf(this.capacity), Math.floor(requests * PROSPECT_LIFE_SHARE));
    if (patience === 0) return this.freshProspect(nowMs, size);
    const elapsed = this.evidence.elapsed(nowMs) ?? 0;
    const untilElapsed = elapsed + (1 - elapsed) * PROSPECT_LIFE_SHARE;
    this.kept = { prospect: this.freshProspect(nowMs), untilRequests: requests + patience, untilElapsed };
    return this.kept.prospect;
  }

  private freshView(zone: Zone, prospect: Prospect): View {
    const roomShare = zone.room.capacity / this.capacity;
    return new View(zone, prospect, shareOf(this.event, this.evidence, zone.category, roomShare));
  }

  private viewOf(zone: Zone, prospect: Prospect): View {
    if (zone.view?.prospect !== prospect || zone.view.isStale) zone.view = this.freshView(zone, prospect);
    return zone.view;
  }
}

function explain({ rule, cost }: Choice, value: number): { rule: Rule; value: number; cost?: number } {
  return cost === undefined
    ? { rule, value }
    : { rule, value, cost: Math.max(0, Math.round(cost * 1000) / 1000) };
}

function seated(choice: Choice, value: number): Verdict {
  const { place, slotSize } = choice.seat();
  const explanation = choice.isWanted ? explain(choice, value) : { ...explain(choice, value), forced: true };
  return slotSize === undefined
    ? { outcome: 'accept', first: place.first, explanation }
    : { outcome: 'upgrade', first: place.first, slotSize, explanation };
}
