import { FUTURES } from '../demand/draws';
import { mixDistance } from '../demand/learn-mix';
import { type Prospect, requestsAt } from '../demand/prospect';
import { grainOf, LookAhead, type RoomCost } from './look-ahead';
import { plannedMix } from './basis';
import { pooledCost } from './thresholds';
import { meanWidth } from './terms';
import type { Zone } from './zone';

/** A view is kept until about one part in this many of the room could have been sold. */
const REFRESHES = 256;

/** How many requests a view of this much capacity stays good for; none in a small hall. */
export function patienceOf(capacity: number): number {
  return capacity < 2 * REFRESHES ? 0 : Math.floor(capacity / REFRESHES);
}

/** The demand still to come, as one zone sees it. Everything in it is worked out on first use. */
export class View {
  /** How far the mix now expected is from the one that the plan's tables assume. */
  readonly mixDrift: number;
  private readonly widthRatio: number;
  private readonly changesThen: number;
  private drawn?: Float64Array;
  private standing?: RoomCost;

  constructor(
    private readonly zone: Zone,
    readonly prospect: Prospect,
    readonly share: number,
  ) {
    const { gap } = zone.event;
    const planned = plannedMix(zone.plan!.basis, requestsAt(prospect, 0.5));
    this.mixDrift = mixDistance(planned, prospect.mix);
    this.widthRatio = meanWidth(prospect.mix, gap) / meanWidth(planned, gap);
    this.changesThen = zone.room.changes;
  }

  get isStale(): boolean {
    const { changes, capacity } = this.zone.room;
    // Seating a group takes one stretch away and mostly adds another.
    return changes - this.changesThen > 2 * patienceOf(capacity);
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
    return new LookAhead(plan!.cuts, room, this.groups, grainOf(event.values), reach);
  }

  get standingCost(): RoomCost {
    return (this.standing ??= this.lookAhead(0).standingCost());
  }
}
