import { dot, sumOf } from '../common/lists';
import { fittingApart } from './distance/fitting';
import { futuresOf } from './distance/futures';
import type { FurnitureMarket } from './furniture-market';
import type { BidPriceCache } from './prices/bid-price-cache';
import type { Stock } from './room/stock';
import { furnitureOutlookOf } from './tables/outlook';
import type { Outlook } from './verdict';

export function outlookOf(
  stocks: Stock[],
  priceCache: BidPriceCache,
  market: FurnitureMarket,
  nowMs: number | undefined,
): Outlook {
  const { event, plan, seating } = stocks[0];
  const { forecaster, evidence } = priceCache;
  const sizes = event.values.map((_, index) => index + 1);
  const remainingSupply = sizes.map(() => 0);
  for (const stock of stocks) stock.forEachPlannedSlot((_, size) => remainingSupply[size - 1]++);
  const fittingIn = ({ room }: Stock, size: number): number =>
    sumOf(
      room.lengths(),
      (length) => room.countOf(length) * Math.floor((length + event.gap) / (size + event.gap)),
    );
  const prospect = forecaster.prospect(evidence, nowMs);
  const open = stocks.filter(({ room }) => room.longest > 0);
  const worth = sumOf(open, (stock) => {
    const prices = priceCache.pricesOf(stock, prospect);
    return stock.spaced
      ? futuresOf(stock, prices).worthOf(stock.spaced.supplyOf(stock.category))
      : prices.lookAhead(0).worth;
  });
  const fitting = event.distance
    ? fittingApart(stocks)
    : sizes.map((size) => sumOf(stocks, (stock) => fittingIn(stock, size)));
  const furniture = furnitureOutlookOf(event, seating, market, prospect);
  return {
    targetSupply: plan.supply.map((slots, index) =>
      Math.max(slots + furniture.allSlots[index], remainingSupply[index] + furniture.freeSlots[index]),
    ),
    remainingSupply: remainingSupply.map((slots, index) => slots + furniture.freeSlots[index]),
    fitting: fitting.map((groups, index) => groups + furniture.fitting[index]),
    expectedMorePeople:
      ((worth + furniture.worth) * dot(prospect.mix, sizes)) / (dot(prospect.mix, event.values) || 1),
    departure: forecaster.departure(evidence, nowMs),
  };
}
