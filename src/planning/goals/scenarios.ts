import type { SupplyOptions } from '../problem';
import { sum } from '../../common/lists';
import { countsReaching } from '../vectors';
import { type Goal, grainOf, heightOf, sumOfCuts } from './goal';
import { Recourse } from '../../demand/recourse';

type Scenarios = readonly (readonly number[])[];

/** What all goals over a list of scenarios have in common. */
export function outlineOf(values: readonly number[], scenarios: Scenarios): Omit<Goal, 'evaluate'> {
  const [caps, tallyCaps, totals] = [0, 1, 2].map(() => values.map(() => 0));
  for (const demand of scenarios) {
    for (let index = values.length - 1, tally = 0; index >= 0; index--) {
      tally += demand[index];
      totals[index] += demand[index];
      caps[index] = Math.max(caps[index], demand[index]);
      tallyCaps[index] = Math.max(tallyCaps[index], tally);
    }
  }
  const mean = totals.map((total) => Math.round(total / scenarios.length));
  return { values, caps, tallyCaps, starts: [countsReaching(tallyCaps), mean], grain: grainOf(values) };
}

export function expectedGoal(
  values: readonly number[],
  scenarios: Scenarios,
  style: SupplyOptions['cuts'],
): Goal {
  const recourse = new Recourse(values);
  return {
    ...outlineOf(values, scenarios),
    grain: grainOf(values) / scenarios.length,
    evaluate(supply) {
      const cuts = recourse.cuts(supply, scenarios);
      const value = sum(cuts.map((cut) => heightOf(cut, supply)));
      return { value, cuts: style === 'single' ? [sumOfCuts(cuts)] : cuts };
    },
  };
}

export function worstCaseGoal(values: readonly number[], scenarios: Scenarios): Goal {
  const recourse = new Recourse(values);
  const worstDemand = (supply: readonly number[]): number[] => {
    const seated = scenarios.map(recourse.valueFrom(supply));
    return [...scenarios[seated.indexOf(seated.reduce((least, value) => Math.min(least, value)))]];
  };
  return {
    ...outlineOf(values, scenarios),
    worstDemand,
    evaluate(supply) {
      const cut = sumOfCuts(recourse.cuts(supply, [worstDemand(supply)]));
      return { value: heightOf(cut, supply), cuts: [cut] };
    },
  };
}
