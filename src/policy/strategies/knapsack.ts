import { personValue } from '../group-rules';
import { seatAtCost, type Strategy } from './quote';

/** In people: more than the rounding in stored thresholds, so that a group that breaks even is taken. */
const ROUNDING = 1e-3;

/** The thresholds over pooled capacity, then the best fit. */
export const knapsack: Strategy = (stock, size, prices) => {
  const { event, room, places } = stock;
  const cost = prices().pooledCost(room.capacity, size, 0.5);
  return {
    rule: 'thresholds',
    cost,
    // A lone seat is of no use to anyone else, though pooled capacity cannot see that.
    isWanted:
      cost <= event.values[size - 1] + ROUNDING * personValue(event) || (size === 1 && room.countOf(1) > 0),
    seat: () => seatAtCost(stock, places.bestFit(room, size), size, cost),
  };
};
