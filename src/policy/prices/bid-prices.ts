import { FEW_FUTURES, FUTURES } from '../../demand/draws';
import { mixDifference } from '../../demand/learn-mix';
import { type Prospect, requestsAt } from '../../demand/prospect';
import { wholeGrainOf, LookAhead, type RoomCost } from './look-ahead';
import { awkwardness } from './awkwardness';
import { plannedMix } from '../basis';
import { pooledCost } from './pooled-cost';
import { meanWidth, personValue } from '../group-rules';
import type { Stock } from '../room/stock';
import { sumOf } from '../../common/lists';
import { isWithinMargin, marginFor, refusalMargin } from '../refusal-margin';
import { type Lapses, RoomAfterLapses } from './lapses';
import { tableCost } from './table-cost';
import type { Stretch } from '../../venue/seating';
import { TUNING } from '../tuning';

/** The expected value lost by seating a group from seat `first` of a stretch. */
export type PlaceCost = (stretch: Stretch, first: number) => number;

/** For how many requests the prices of this much free capacity are kept. It is 0 in a small hall. */
export function patienceOf(capacity: number): number {
  return capacity < TUNING.largeCapacity ? 0 : Math.floor(capacity / TUNING.seatsPerStandingRequest);
}

/**
 * The bid prices of one category: what its room is worth to the demand still to come, and so what a group has to be
 * worth to get it. Everything is worked out on first use.
 */
export class BidPrices {
  /** Whether the mix now expected is near enough to the one that the plan's table assumes. */
  readonly trustsTable: boolean;
  /** The mean room that a request now takes, over what the plan assumed. */
  private readonly widthRatio: number;
  private readonly changesThen: number;
  private drawn?: Float64Array;
  private standing?: RoomCost;
  /** In a small hall these prices end with any change of the seats, so only a run of refusals shares these. */
  private readonly exactBySize: RoomCost[] = [];

  constructor(
    private readonly stock: Stock,
    readonly prospect: Prospect,
    readonly share: number,
    readonly lapses?: Lapses['scenarios'],
  ) {
    const { gap } = stock.event;
    const planned = plannedMix(stock.plan.basis, requestsAt(prospect, 0.5));
    this.trustsTable = !prospect.hasKnownGroups && mixDifference(planned, prospect.mix) <= TUNING.tableDrift;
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

  /** Fewer futures are quicker but noisier, which loses people in a small hall and changes which places are offered. */
  private get canUseFew(): boolean {
    const { event, tables } = this.stock;
    return tables.emptyCapacity >= TUNING.fewFuturesFrom && event.definition.seatChoice !== 'guided';
  }

  lookAhead(reach: number, size?: number): LookAhead {
    const { plan, room, event } = this.stock;
    const groups = size === undefined ? this.groups : this.groupsToWeigh();
    return new LookAhead(plan.cuts, room, groups, wholeGrainOf(event.values), reach, size);
  }

  /** Whether a group whose room costs this much is seated. Known groups are the rivals of one that waits. */
  isWorthIt(size: number, cost: number): boolean {
    const { event } = this.stock;
    return isWithinMargin(event, size, cost, marginFor(event, this.prospect.hasKnownGroups));
  }

  /** What room costs by the look-ahead: from standing prices in a large hall, and worked out in full in a small one. */
  lookAheadCost(size: number): RoomCost {
    const { room } = this.stock;
    if (patienceOf(room.capacity) > 0) return (this.standing ??= this.lookAhead(0).standingCost());
    return (this.exactBySize[size] ??= this.exactCost(size));
  }

  private exactCost(size: number): RoomCost {
    const ahead = this.lookAhead(this.reach, size);
    const charge = this.leftoverCharge([ahead], size, this.stock.room.longest);
    return (length, left, right) => ahead.cost(length, left, right) + charge(length, left, right);
  }

  /** What each place costs, on average over the scenarios of which holds lapse. */
  costAmongHolds(size: number): PlaceCost {
    const { event, seating, category, room, plan, places } = this.stock;
    const lapses = this.lapses!;
    const groups = this.groupsToWeigh();
    const rooms = lapses.map((lapsed) => new RoomAfterLapses(seating, category, room, lapsed));
    // The scenarios divide the futures among them, so together they take about as long as one look-ahead.
    const aheads = rooms.map((after, index) => {
      const own = everyNthFuture(groups, event.maxGroup, rooms.length, index);
      return new LookAhead(plan.cuts, after, own, wholeGrainOf(event.values), this.reach, size);
    });
    const longest = Math.max(...rooms.map((after) => after.lengths().at(-1)!));
    const charge = this.leftoverCharge(aheads, size, longest);
    const costs = rooms.map((after, index) => {
      const byTable =
        this.trustsTable && tableCost(this.stock, this, after.lengths(), (length) => after.countOf(length));
      const byLookAhead: RoomCost = (...split) => aheads[index].cost(...split) + charge(...split);
      return remembering(byTable || byLookAhead, longest);
    });
    return (stretch, first) => {
      const total = sumOf([...rooms.keys()], (index) => {
        const widened = rooms[index].widened(stretch);
        const before = first - widened.first;
        return costs[index](
          widened.length,
          places.restOf(before),
          places.restOf(widened.length - size - before),
        );
      });
      return total / rooms.length;
    };
  }

  private groupsToWeigh(): Float64Array {
    return this.canUseFew ? this.prospect.groups(this.share, FEW_FUTURES) : this.groups;
  }

  /** Settings that tolerate more waste need the costs of more wasteful places to be exact. */
  private get reach(): number {
    const { event } = this.stock;
    const extraMargin = refusalMargin(event) - TUNING.minGainToRefuse;
    const slack = Math.max(event.seatPreference, event.definition.seatFreedom ?? 0, extraMargin);
    return (TUNING.reach + slack) * personValue(event);
  }

  /** Corrects the look-ahead for what hindsight misses: leftovers that are awkward to fill, and split stretches. */
  private leftoverCharge(aheads: LookAhead[], size: number, longest: number): RoomCost {
    const { event } = this.stock;
    const paid = event.values.map(
      (value, index) => value - sumOf(aheads, (ahead) => ahead.premiumOf(index + 1)) / aheads.length,
    );
    const lost = awkwardness(paid, this.prospect.mix, event.gap, longest, TUNING.wait * personValue(event));
    const ofSplit = (TUNING.split * paid[size - 1]) / size;
    return (length, left, right) =>
      TUNING.awkwardness * (lost[left] + lost[right] - lost[length]) + (left > 0 && right > 0 ? ofSplit : 0);
  }
}

/** A place costs the same as its mirror image, so the two are worked out once. */
function remembering(costOf: RoomCost, longest: number): RoomCost {
  const known = new Map<number, number>();
  return (length, left, right) => {
    const longer = Math.max(left, right);
    const shorter = Math.min(left, right);
    const key = (length * longest + longer) * longest + shorter;
    if (!known.has(key)) known.set(key, costOf(length, longer, shorter));
    return known.get(key)!;
  };
}

function everyNthFuture(groups: Float64Array, sizes: number, nth: number, from: number): Float64Array {
  const futures = Math.floor(groups.length / sizes / nth);
  const chosen = new Float64Array(futures * sizes);
  for (let future = 0; future < futures; future++)
    for (let index = 0; index < sizes; index++)
      chosen[future * sizes + index] = groups[(future * nth + from) * sizes + index];
  return chosen;
}
