import { dot, keyOfCounts, sum, tallies } from '../../common/lists';
import type { Stretch } from '../../venue/seating';
import type { BidPrices } from '../prices/bid-prices';
import { tableWorth } from '../prices/table-cost';
import type { Stock } from '../room/stock';
import type { CostsByKind } from '../strategies/quote';
import { futuresOf } from './futures';
import type { Loss } from './losses';
import type { SpacedSlots } from './spaced-slots';

/** From so many kinds of place, it is quicker to sort the futures first than to weigh each kind against them all. */
const MANY_KINDS = 50;

/** The slots one by one, largest first. */
function listed(supply: readonly number[]): number[] {
  const slots: number[] = [];
  for (let size = supply.length; size >= 1; size--)
    for (let left = supply[size - 1]; left > 0; left--) slots.push(size);
  return slots;
}

/** The supply that a group of one size would cost at each place, for as long as the seats stay as they are. */
export class SlotCosts implements CostsByKind {
  readonly rule: 'table' | 'look-ahead';
  private readonly supply: readonly number[];
  private readonly worthOf: (supply: readonly number[]) => number;
  private readonly worth: number;
  /** By category. */
  private readonly slopes: number[][] = [];
  private readonly known = new Map<number, number>();

  constructor(
    private readonly stock: Stock,
    private readonly slots: SpacedSlots,
    private readonly size: number,
    private readonly prices: BidPrices,
  ) {
    const supply = (this.supply = [...slots.supplyOf(stock.category)]);
    const isTabled = prices.trustsTable && sum(supply) <= (stock.ranks?.room ?? -1);
    const table = isTabled ? tableWorth(stock, prices, listed(supply)) : undefined;
    this.rule = table ? 'table' : 'look-ahead';
    this.worthOf = table ? (each) => table(listed(each)) : (each) => futuresOf(stock, prices).worthOf(each);
    this.worth = this.worthOf(supply);
  }

  /** The expected value that the slots would lose. Where that is plainly above `limit`, some figure above it. */
  at(first: number, limit = Infinity): number {
    const { losses } = this.slots;
    return this.costOf(losses.of(losses.kindAt(first, this.size)), limit, (fewer) => this.lostWith(fewer));
  }

  get kindCount(): number {
    return this.slots.losses.count;
  }

  kindsWithin(stretch: Stretch): Int32Array {
    return this.slots.losses.kindsWithin(stretch, this.size);
  }

  ofKinds(kinds: readonly number[], limit: number): number[] {
    const { stock, prices, supply } = this;
    const losses = kinds.map((kind) => this.slots.losses.of(kind));
    if (this.rule === 'table' || kinds.length < MANY_KINDS)
      return losses.map((loss) => this.costOf(loss, limit, (fewer) => this.lostWith(fewer)));

    let reach = 0;
    for (const loss of losses)
      for (const { category, fewer } of loss)
        if (category === stock.category) reach = Math.max(reach, ...tallies(fewer));
    const small = futuresOf(stock, prices).smallLosses(supply, reach);
    return losses.map((loss) => this.costOf(loss, limit, (fewer) => small.of(tallies(fewer))));
  }

  /** Other categories are charged by their slopes alone. `exactly` weighs the slots of the stock's own. */
  private costOf(loss: Loss, limit: number, exactly: (fewer: readonly number[]) => number): number {
    let own: readonly number[] | undefined;
    let elsewhere = 0;
    for (const { category, fewer } of loss) {
      if (category === this.stock.category) own = fewer;
      else elsewhere += dot(fewer, this.slopesOf(category));
    }
    if (!own) return elsewhere;
    const atLeast = this.rule === 'table' ? 0 : dot(own, this.slopesOf(this.stock.category));
    return elsewhere + (atLeast + elsewhere > limit ? atLeast : exactly(own));
  }

  private lostWith(fewer: readonly number[]): number {
    const key = keyOfCounts(fewer);
    let lost = this.known.get(key);
    if (lost === undefined) {
      lost = this.worth - this.worthOf(this.supply.map((slots, index) => slots - fewer[index]));
      this.known.set(key, lost);
    }
    return lost;
  }

  /** By size: the least that a category loses with a slot. */
  private slopesOf(category: number): number[] {
    const { stock, prices, slots } = this;
    return (this.slopes[category] ??= futuresOf(stock, prices, category).slopesAt(slots.supplyOf(category)));
  }
}
