import { FUTURES } from '../demand/draws';
import { mixDistance } from '../demand/learn-mix';
import { type Prospect, requestsAt } from '../demand/prospect';
import { grainOf, LookAhead, type RoomCost } from './look-ahead/look-ahead';
import { awkwardness } from './look-ahead/awkwardness';
import { plannedMix } from './basis';
import type { Choice } from './choice';
import { pooledCost } from './tables/thresholds';
import { meanWidth, personValue } from './terms';
import type { Zone } from './zone';

/** With less capacity than this, every request is weighed afresh. */
const LARGE_CAPACITY = 400;
/** With more, a view stays good for one request in this many seats. */
const SEATS_PER_KEPT_REQUEST = 70;
/** In people: what it costs a stretch to let a request pass, and how much of the resulting loss is counted. */
const WAIT = 0.03;
const AWKWARDNESS_WEIGHT = 0.22;
/** In seats: what two stretches lose against one as long, since they can be filled in fewer ways. */
const SPLIT_COST = 0.03;
/** In people: how far above a group's value the look-ahead's costs must be exact. */
const REACH = 1.5;

/** How many requests a view of this much capacity stays good for; none in a small hall. */
export function patienceOf(capacity: number): number {
  return capacity < LARGE_CAPACITY ? 0 : Math.floor(capacity / SEATS_PER_KEPT_REQUEST);
}

/** The demand still to come, as one zone sees it. Everything in it is worked out on first use. */
export class View {
  /** How far the mix now expected is from the one that the plan's tables assume. */
  readonly mixDrift: number;
  private readonly widthRatio: number;
  private readonly changesThen: number;
  private drawn?: Float64Array;
  private standing?: RoomCost;
  private readonly choices: { choice: Choice; changes: number }[] = [];

  constructor(
    private readonly zone: Zone,
    readonly prospect: Prospect,
    readonly share: number,
  ) {
    const { gap } = zone.event;
    const planned = plannedMix(zone.plan.basis, requestsAt(prospect, 0.5));
    this.mixDrift = mixDistance(planned, prospect.mix);
    this.widthRatio = meanWidth(prospect.mix, gap) / meanWidth(planned, gap);
    this.changesThen = zone.room.changes;
  }

  isGoodFor(prospect: Prospect): boolean {
    const { changes, capacity } = this.zone.room;
    // Seating a group takes one stretch away and mostly adds another.
    return prospect === this.prospect && changes - this.changesThen <= 2 * patienceOf(capacity);
  }

  /** The same size gets the same choice until a seat changes, which spares a full zone from weighing every refusal. */
  remember(size: number, choose: () => Choice): Choice {
    const { changes } = this.zone.room;
    if (this.choices[size]?.changes !== changes) this.choices[size] = { choice: choose(), changes };
    return this.choices[size].choice;
  }

  /** The zone's groups, as `[future * sizes + size - 1]`. */
  get groups(): Float64Array {
    return (this.drawn ??= this.prospect.groups(this.share));
  }

  /** The zone's number of requests that is not exceeded with the given chance. */
  requestsAt(chance: number): number {
    return this.share * requestsAt(this.prospect, chance);
  }

  /** The chance that at least this many more groups of a size will come. */
  chanceOfAtLeast(groups: number, size: number): number {
    let futures = 0;
    for (let at = size - 1; at < this.groups.length; at += this.zone.event.maxGroup) {
      if (this.groups[at] >= groups) futures++;
    }
    return futures / FUTURES;
  }

  /** What the thresholds ask for a group's room, out of a pooled capacity, at a quantile of the demand. */
  pooledCost(capacity: number, size: number, chance: number): number {
    const { tables, event } = this.zone;
    return pooledCost(
      tables.thresholds,
      capacity,
      size + event.gap,
      this.widthRatio * this.requestsAt(chance),
    );
  }

  lookAhead(reach: number): LookAhead {
    const { plan, room, event } = this.zone;
    return new LookAhead(plan.cuts, room, this.groups, grainOf(event.values), reach);
  }

  /** What room costs by the look-ahead: from standing prices in a large hall, and worked out in full in a small one. */
  lookAheadCost(size: number): RoomCost {
    const { event, room } = this.zone;
    if (patienceOf(room.capacity) > 0) return (this.standing ??= this.lookAhead(0).standingCost());
    const unit = personValue(event);
    const ahead = this.lookAhead(event.values[size - 1] + (REACH + event.seatPreference) * unit);
    const prices = event.values.map((value, index) => value - ahead.premiumOf(index + 1));
    const lost = awkwardness(prices, this.prospect.mix, event.gap, room.longest, WAIT * unit);
    const ofSplit = (SPLIT_COST * prices[size - 1]) / size;
    return (length, left, right) =>
      ahead.cost(length, left, right) +
      AWKWARDNESS_WEIGHT * (lost[left] + lost[right] - lost[length]) +
      (left > 0 && right > 0 ? ofSplit : 0);
  }
}
