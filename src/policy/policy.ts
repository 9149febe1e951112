import type { Prospect } from '../demand/prospect';
import type { SaleEvent } from '../event/event';
import { dot, sum } from '../planning/vectors';
import type { Seating } from '../venue/seating';
import { hasDrifted, isTooYoung } from './basis';
import { type Choice, refused, seated, type Strategy } from './choice';
import { Learner } from './learner';
import { Places } from './room/places';
import { type EventPlan, fingerprintOf, type PolicyMemory } from './plan';
import { shareOf } from './category-share';
import { bestAvailable, firstCome } from './strategies/baselines';
import { knapsack } from './strategies/knapsack';
import { planned } from './strategies/planned';
import { supply } from './strategies/supply';
import type { Ask, Outlook, Slot, Verdict } from './verdict';
import { patienceOf, View } from './view';
import { Zone } from './zone';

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
 * alone; in a large one it also keeps its view of the demand for a while, or until `restoreMemory`.
 */
export class Policy {
  private readonly zones: Zone[];
  private learner: Learner;
  /** Missing while the only plan is for the event as it was before an edit. */
  private plan?: EventPlan;

  constructor(
    private readonly event: SaleEvent,
    seating: Seating,
    plan: EventPlan,
    private readonly strategy: Strategy = STRATEGIES[event.policy],
  ) {
    const places = new Places(event);
    this.learner = new Learner(event);
    this.zones = event.categories.map((_, category) => new Zone(event, category, places));
    this.usePlan(plan);
    seating.subscribe({
      added: (stretch) => this.zones[stretch.category].added(stretch),
      removed: (stretch) => this.zones[stretch.category].removed(stretch),
    });
  }

  /** Takes a newer plan, which may have been made from a state that the sale has since left. */
  usePlan(plan: EventPlan): void {
    if (plan.fingerprint !== fingerprintOf(this.event)) return;
    this.plan = plan;
    for (const zone of this.zones) zone.usePlan(plan);
  }

  /** Takes no seats and learns nothing. */
  decide({ size, category, override }: Ask, nowMs: number | undefined): Verdict {
    const value = this.event.values[size - 1];
    const strategy = this.plan || this.strategy === firstCome ? this.strategy : bestAvailable;
    let prospect: Prospect | undefined;
    let cheapest: Choice | undefined;
    for (const zone of category === undefined ? this.zones : [this.zones[category]]) {
      if (zone.room.longest < size) continue;
      const choice = strategy(zone, size, () => {
        prospect ??= this.learner.after(size, nowMs, patienceOf(this.capacity));
        if (!zone.view?.isGoodFor(prospect)) zone.view = this.viewOf(zone, prospect);
        return zone.view;
      });
      if (choice.isWanted) return seated(choice, value);
      if (!cheapest || choice.cost! < cheapest.cost!) cheapest = choice;
    }
    return cheapest && (override || this.event.neverRefuse)
      ? seated(cheapest, value)
      : refused(cheapest, value);
  }

  /** Learns from a request, after its seats were set. */
  record({ size, category }: Ask, nowMs: number | undefined): void {
    if (size >= 1 && size <= this.event.maxGroup) this.learner.evidence.add(size, category, nowMs);
  }

  saveMemory(): PolicyMemory {
    return this.learner.evidence.save();
  }

  /** With none, forgets everything. */
  restoreMemory(memory: PolicyMemory | undefined): void {
    this.learner = new Learner(this.event, memory);
  }

  /** Whether the sale has drifted far enough from the plan to make a new one. Takes constant time. */
  wantsNewPlan(nowMs: number | undefined): boolean {
    const { event, plan, learner } = this;
    if (!plan) return true;
    const { requests } = learner.evidence;
    const followsDemand = event.policy === 'planned' || event.policy === 'knapsack';
    if (!followsDemand || isTooYoung(plan.basis, requests)) return false;
    const hasChoices = this.zones.some(({ room }) => room.longest > 1);
    return hasChoices && hasDrifted(plan.basis, requests, learner.current(nowMs));
  }

  outlook(nowMs: number | undefined): Outlook {
    const { event, plan } = this;
    const { forecaster, evidence } = this.learner;
    const sizes = event.values.map((_, index) => index + 1);
    const remainingSupply = sizes.map(() => 0);
    for (const zone of this.zones) zone.forEachPlannedSlot((_, size) => remainingSupply[size - 1]++);
    const prospect = forecaster.prospect(evidence, nowMs);
    const open = this.zones.filter(({ room }) => plan && room.longest > 0);
    const worth = sum(open.map((zone) => this.viewOf(zone, prospect).lookAhead(0).worth));
    return {
      targetSupply: plan?.supply ?? remainingSupply,
      remainingSupply,
      expectedMorePeople: (worth * dot(prospect.mix, sizes)) / (dot(prospect.mix, event.values) || 1),
      farFromForecast: forecaster.isFarFrom(evidence, nowMs),
    };
  }

  /** The slots of the plan that are still wholly free, and what upgrades have left of others. */
  plannedSlots(): Slot[] {
    const slots: Slot[] = [];
    for (const zone of this.zones) zone.forEachPlannedSlot((first, size) => slots.push({ first, size }));
    return slots.sort((a, b) => a.first - b.first);
  }

  private get capacity(): number {
    return this.zones.reduce((total, { room }) => total + room.capacity, 0);
  }

  private viewOf(zone: Zone, prospect: Prospect): View {
    const roomShare = zone.room.capacity / this.capacity;
    return new View(zone, prospect, shareOf(this.event, this.learner.evidence, zone.category, roomShare));
  }
}
