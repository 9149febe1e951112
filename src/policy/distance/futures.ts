import { FUTURES } from '../../demand/draws';
import type { Prospect } from '../../demand/prospect';
import { Recourse } from '../../demand/recourse';
import type { SmallLosses } from '../../demand/small-losses';
import { sum } from '../../common/lists';
import type { BidPrices } from '../prices/bid-prices';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';

/**
 * A category's share of the demand moves with every booking. In a large hall, futures are kept until it has moved by
 * this part. Raising it makes decisions quicker and costs rougher.
 */
const SHARE_DRIFT = 0.02;

/** A category's futures, and what any supply of slots would seat in them. */
class Futures {
  private readonly recourse: Recourse;
  private readonly demands: number[][] = [];

  constructor(
    values: readonly number[],
    groups: Float64Array,
    readonly share: number,
  ) {
    this.recourse = new Recourse(values);
    for (let future = 0; future < FUTURES; future++) {
      const demand: number[] = [];
      for (let index = 0; index < values.length; index++) demand.push(groups[future * values.length + index]);
      this.demands.push(demand);
    }
  }

  worthOf(supply: readonly number[]): number {
    return this.recourse.meanValue(supply, this.demands);
  }

  smallLosses(supply: readonly number[], reach: number): SmallLosses {
    return this.recourse.smallLosses(supply, this.demands, reach);
  }

  /** A supergradient, by size: one more slot gains at most this, and one fewer loses at least this. */
  slopesAt(supply: readonly number[]): number[] {
    const cuts = this.recourse.cuts(supply, this.demands);
    return supply.map((_, index) => sum(cuts.map(({ slopes }) => slopes[index])));
  }
}

const byProspect = new WeakMap<Prospect, Map<number, Futures>>();

/** The futures of a stock's own category, or of one that borders on it, which faces its stated share of demand. */
export function futuresOf({ event, category: own }: Stock, prices: BidPrices, category = own): Futures {
  const { prospect } = prices;
  const isOwn = category === own;
  const share = isOwn ? prices.share : event.categories[category].share;
  const isLarge = event.hall.seats.length >= TUNING.largeCapacity;
  if (!byProspect.has(prospect)) byProspect.set(prospect, new Map());
  const made = byProspect.get(prospect)!;
  const key = 2 * category + Number(isOwn);
  const kept = made.get(key);
  const allowedDrift = isLarge ? SHARE_DRIFT * share : 0;
  if (!kept || Math.abs(kept.share - share) > allowedDrift) {
    const groups = isOwn ? prices.groups : prospect.groups(share);
    made.set(key, new Futures(event.values, groups, share));
  }
  return made.get(key)!;
}
