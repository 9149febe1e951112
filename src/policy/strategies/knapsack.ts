import { seatAtCost, type Strategy } from './quote';

/** The thresholds over pooled capacity, then the best fit. */
export const knapsack: Strategy = (stock, size, prices) => {
  const { room, places } = stock;
  const cost = prices().pooledCost(room.capacity, size, 0.5);
  return {
    rule: 'thresholds',
    cost,
    // A lone seat is of no use to anyone else, though pooled capacity cannot see that.
    isWanted: prices().isWorthIt(size, cost) || (size === 1 && room.countOf(1) > 0),
    seat: () => seatAtCost(stock, places.bestFit(room, size), size, cost),
  };
};
