import { keyOfCounts, sum } from '../../lists';
import type { Prices } from '../prices/prices';
import { tableWorth } from '../prices/table-cost';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';
import { Futures } from './futures';
import type { SpacedSlots } from './spaced-slots';

const futuresByPrices = new WeakMap<Prices, Futures[]>();

/** The slots one by one, largest first. */
const listed = (supply: readonly number[]): number[] =>
  supply.flatMap((slots, index) => new Array<number>(slots).fill(index + 1)).reverse();

/** The supply that a group of one size would cost at each place, for as long as the seats stay as they are. */
export class SlotCosts {
  readonly rule: 'table' | 'look-ahead';
  private readonly supply: readonly number[];
  private readonly worthOf: (supply: readonly number[]) => number;
  private readonly worth: number;
  /** By category, with a first entry for no slot. */
  private readonly slopes: number[][] = [];
  private readonly known = new Map<number, number>();

  constructor(
    private readonly stock: Stock,
    private readonly slots: SpacedSlots,
    private readonly size: number,
    private readonly prices: Prices,
  ) {
    const supply = (this.supply = [...slots.supplyOf(stock.category)]);
    const futures = this.futuresOf(stock.category);
    const isTabled = prices.mixDrift <= TUNING.tableDrift && sum(supply) <= (stock.ranks?.room ?? -1);
    const table = isTabled ? tableWorth(stock, prices, listed(supply)) : undefined;
    this.rule = table ? 'table' : 'look-ahead';
    this.worthOf = table ? (each) => table(listed(each)) : (each) => futures.worthOf(each);
    this.worth = this.worthOf(supply);
  }

  /** The expected value that the slots would lose. Where that is plainly above `limit`, some figure above it. */
  at(first: number, limit = Infinity): number {
    const { category: own } = this.stock;
    const left = [...this.supply];
    let [atLeast, elsewhere] = [0, 0];
    this.slots.forEachSpoiled(first, this.size, (category, size, rest) => {
      const slopes = this.slopesOf(category);
      if (category !== own) return void (elsewhere += slopes[size] - slopes[rest]);
      atLeast += slopes[size] - slopes[rest];
      left[size - 1]--;
      if (rest > 0) left[rest - 1]++;
    });
    if (this.rule !== 'table' && atLeast + elsewhere > limit) return atLeast + elsewhere;
    const key = keyOfCounts(left);
    let lost = this.known.get(key);
    if (lost === undefined) this.known.set(key, (lost = this.worth - this.worthOf(left)));
    return lost + elsewhere;
  }

  private slopesOf(category: number): number[] {
    return (this.slopes[category] ??= [
      0,
      ...this.futuresOf(category).slopesAt(this.slots.supplyOf(category)),
    ]);
  }

  /** A place at a category's border also cuts into the next one's slots, which face that one's share of demand. */
  private futuresOf(category: number): Futures {
    const { prices, stock } = this;
    const { values, categories } = stock.event;
    if (!futuresByPrices.has(prices)) futuresByPrices.set(prices, []);
    return (futuresByPrices.get(prices)![category] ??= new Futures(
      values,
      category === stock.category ? prices.groups : prices.prospect.groups(categories[category].share),
    ));
  }
}
