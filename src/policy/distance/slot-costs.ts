import { keyOfCounts, sum } from '../../common/lists';
import type { Prices } from '../prices/prices';
import { tableWorth } from '../prices/table-cost';
import type { Stock } from '../room/stock';
import { TUNING } from '../tuning';
import { futuresOf } from './futures';
import type { SpacedSlots } from './spaced-slots';

/** The slots one by one, largest first. */
function listed(supply: readonly number[]): number[] {
  const slots: number[] = [];
  for (let size = supply.length; size >= 1; size--)
    for (let left = supply[size - 1]; left > 0; left--) slots.push(size);
  return slots;
}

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
    const isTabled = prices.mixDrift <= TUNING.tableDrift && sum(supply) <= (stock.ranks?.room ?? -1);
    const table = isTabled ? tableWorth(stock, prices, listed(supply)) : undefined;
    this.rule = table ? 'table' : 'look-ahead';
    this.worthOf = table ? (each) => table(listed(each)) : (each) => futuresOf(stock, prices).worthOf(each);
    this.worth = this.worthOf(supply);
  }

  /** The expected value that the slots would lose. Where that is plainly above `limit`, some figure above it. */
  at(first: number, limit = Infinity): number {
    const left = this.supply.slice();
    let atLeast = 0;
    let elsewhere = 0;
    this.slots.forEachSpoiled(first, this.size, (category, size, rest) => {
      if (category !== this.stock.category) return void (elsewhere += this.leastLoss(category, size, rest));
      if (this.rule === 'look-ahead') atLeast += this.leastLoss(category, size, rest);
      left[size - 1]--;
      if (rest > 0) left[rest - 1]++;
    });
    if (atLeast + elsewhere > limit) return atLeast + elsewhere;
    const key = keyOfCounts(left);
    let lost = this.known.get(key);
    if (lost === undefined) this.known.set(key, (lost = this.worth - this.worthOf(left)));
    return lost + elsewhere;
  }

  private leastLoss(category: number, size: number, rest: number): number {
    const { stock, prices, slots } = this;
    const slopes = (this.slopes[category] ??= [
      0,
      ...futuresOf(stock, prices, category).slopesAt(slots.supplyOf(category)),
    ]);
    return slopes[size] - slopes[rest];
  }
}
