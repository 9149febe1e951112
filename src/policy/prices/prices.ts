import { FEW_FUTURES, FUTURES } from '../../demand/draws';
import { mixDistance } from '../../demand/learn-mix';
import { type Prospect, requestsAt } from '../../demand/prospect';
import { wholeGrainOf, LookAhead, type RoomCost } from './look-ahead';
import { awkwardness } from './awkwardness';
import { plannedMix } from '../basis';
import { pooledCost } from './pooled-cost';
import { meanWidth, personValue } from '../group-rules';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';

/** For how many requests the prices of this much capacity stand; none in a small hall. */
export function patienceOf(capacity: number): number {
  return capacity < TUNING.largeCapacity ? 0 : Math.floor(capacity / TUNING.seatsPerStandingRequest);
}

/** What one category's room is worth to the demand still to come. Everything is worked out on first use. */
export class Prices {
  /** How far the mix now expected is from the one that the plan's tables assume. */
  readonly mixDrift: number;
  private readonly widthRatio: number;
  private readonly changesThen: number;
  private drawn?: Float64Array;
  private standing?: RoomCost;
  private latest?: LookAhead;

  constructor(
    private readonly stock: Stock,
    readonly prospect: Prospect,
    readonly share: number,
  ) {
    const { gap } = stock.event;
    const planned = plannedMix(stock.plan.basis, requestsAt(prospect, 0.5));
    this.mixDrift = prospect.hasKnownGroups ? Infinity : mixDistance(planned, prospect.mix);
    this.widthRatio = meanWidth(prospect.mix, gap) / meanWidth(planned, gap);
    this.changesThen = stock.room.changes;
  }

  isGoodFor(prospect: Prospect): boolean {
    const { changes, capacity } = this.stock.room;
    // Seating a group takes one stretch away and mostly adds another.
    return prospect === this.prospect && changes - this.changesThen <= 2 * patienceOf(capacity);
  }

  /** The stock's groups, as `[future * sizes + size - 1]`. */
  get groups(): Float64Array {
    return (this.drawn ??= this.prospect.groups(this.share));
  }

  /** The stock's number of requests that is not exceeded with the given chance. */
  requestsAt(chance: number): number {
    return this.share * requestsAt(this.prospect, chance);
  }

  /** The chance that at least this many more groups of a size will come. */
  chanceOfAtLeast(groups: number, size: number): number {
    let futures = 0;
    for (let at = size - 1; at < this.groups.length; at += this.stock.event.maxGroup) {
      if (this.groups[at] >= groups) futures++;
    }
    return futures / FUTURES;
  }

  /** What the thresholds ask for a group's room, out of a pooled capacity, at a quantile of the demand. */
  pooledCost(capacity: number, size: number, chance: number): number {
    const { tables, event } = this.stock;
    return pooledCost(
      tables.thresholds,
      capacity,
      size + event.gap,
      this.widthRatio * this.requestsAt(chance),
    );
  }

  /** Fewer futures misplace a person now and then, which shows in a small hall and in the fine print of an offer. */
  private get canUseFew(): boolean {
    const { event, tables } = this.stock;
    return tables.emptyCapacity >= TUNING.fewFuturesFrom && event.definition.seatChoice !== 'guided';
  }

  lookAhead(reach: number, size?: number): LookAhead {
    const { plan, room, event } = this.stock;
    const groups =
      size !== undefined && this.canUseFew ? this.prospect.groups(this.share, FEW_FUTURES) : this.groups;
    return (this.latest = new LookAhead(plan.cuts, room, groups, wholeGrainOf(event.values), reach, size));
  }

  /**
   * The most that a group's room may cost. While the hall is mostly empty a close call is accepted, if the size
   * has a fair chance of paying its way after all: it can as well be refused later, and a refusal is for good.
   */
  mostFor(size: number): number {
    const { event, room, tables, places } = this.stock;
    const value = event.values[size - 1];
    // One who waits is not refused for good, and has only the claim of having come first.
    if (this.prospect.hasKnownGroups) return value + TUNING.seniority * personValue(event);
    // Where the number of requests is known, the sale cannot stall.
    if (event.demand.kind === 'requests' || event.demand.kind === 'groups') return value;
    const chanceIn = (length: number): number =>
      length < size ? 0 : (this.latest?.chanceOfPaying(length, places.restOf(length - size), value) ?? 0);
    const doubt = Math.min(1, Math.max(...room.lengths().map(chanceIn)) / TUNING.fairChance);
    return value + ((TUNING.closeCall * doubt * room.capacity) / tables.emptyCapacity) * personValue(event);
  }

  /** What room costs by the look-ahead: from standing prices in a large hall, and worked out in full in a small one. */
  lookAheadCost(size: number): RoomCost {
    const { event, room } = this.stock;
    if (patienceOf(room.capacity) > 0) return (this.standing ??= this.lookAhead(0).standingCost());
    const unit = personValue(event);
    const ahead = this.lookAhead(
      (TUNING.reach + Math.max(event.seatPreference, event.definition.seatFreedom ?? 0)) * unit,
      size,
    );
    const paid = event.values.map((value, index) => value - ahead.premiumOf(index + 1));
    const lost = awkwardness(paid, this.prospect.mix, event.gap, room.longest, TUNING.wait * unit);
    const ofSplit = (TUNING.split * paid[size - 1]) / size;
    return (length, left, right) =>
      ahead.cost(length, left, right) +
      TUNING.awkwardness * (lost[left] + lost[right] - lost[length]) +
      (left > 0 && right > 0 ? ofSplit : 0);
  }
}
