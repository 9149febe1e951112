import { dot, keyOfCounts, sum } from '../../common/lists';
import type { Cut } from '../../demand/cut';
import { type Goal, grainOf, heightOf, sumOfCuts } from '../goals/goal';

/** A category's goal, in a form quick enough to be asked at every move of a search. */
export interface Worth {
  readonly goal: Goal;
  /** The value of a whole supply, near enough to steer by. It leaves the goal's slopes there in `slopes`. */
  estimate(supply: Int32Array): number;
  readonly slopes: Float64Array;
}

export function planeAt({ goal }: Worth, supply: readonly number[]): Cut {
  return sumOfCuts(goal.evaluate(supply).cuts);
}

/** Each slot goes to a known group of its own size. A larger slot can always be cut down to that. */
export function knownWorth(values: readonly number[], groups: readonly number[]): Worth {
  const slopes = new Float64Array(values.length);
  const evaluate: Goal['evaluate'] = (supply) => {
    const cuts = values.map((value, index) => {
      const slope = supply[index] < groups[index] ? value : 0;
      const own = values.map((_, other) => (other === index ? slope : 0));
      return { constant: (value - slope) * groups[index], slopes: own };
    });
    return { value: sum(cuts.map((cut) => heightOf(cut, supply))), cuts };
  };
  return {
    goal: { values, caps: groups, starts: [groups], grain: grainOf(values), evaluate },
    slopes,
    estimate(supply) {
      let total = 0;
      for (let index = 0; index < slopes.length; index++) {
        total += values[index] * Math.min(supply[index], groups[index]);
        slopes[index] = supply[index] > groups[index] ? 0 : values[index];
      }
      return total;
    },
  };
}

const MOST_REMEMBERED = 200_000;
/** Of the square root of the seats: a forecast's value bends little within so many slots. */
const STRIDE_SHARE = 1 / 16;

/** Remembers the goal's plane at each supply that it meets; in a large hall, at the nearest of a coarser lattice. */
export function rememberedWorth(goal: Goal, seats: number): Worth {
  const stride = Math.max(1, Math.round(STRIDE_SHARE * Math.sqrt(seats)));
  const slopes = new Float64Array(goal.values.length);
  const near = goal.values.map(() => 0);
  const planes = new Map<number, Cut>();
  const worth: Worth = {
    goal,
    slopes,
    estimate(supply) {
      for (let index = 0; index < near.length; index++)
        near[index] = stride * Math.round(supply[index] / stride);
      const key = keyOfCounts(near);
      let plane = planes.get(key);
      if (!plane) {
        if (planes.size === MOST_REMEMBERED) planes.clear();
        plane = planeAt(worth, near);
        planes.set(key, plane);
      }
      for (let index = 0; index < slopes.length; index++) slopes[index] = plane.slopes[index];
      return plane.constant + dot(slopes, supply);
    },
  };
  return worth;
}
