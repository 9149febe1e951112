import { checkRangesForRegret } from '../../event/demand';
import type { PlanningDemand } from '../problem';
import { search } from '../search/search';
import type { Solver } from '../search/solver';
import type { Space } from '../space';
import { sum } from '../../common/lists';
import type { Cut } from '../../demand/cut';
import { type Goal, heightOf, precisionOf, roundDown, sumOfCuts } from './goal';
import {
  type Appraisal,
  appraise,
  boundAt,
  knownDemandGoal,
  type Tiers,
  usualAppraisals,
} from './known-demand';
import { Recourse } from '../../demand/recourse';
import { outlineOf } from './scenarios';

/** One way in which demand may turn out. Its regret is its hindsight value less what a supply seats. */
interface Threat extends Tiers {
  /** For ranges: the piece of the value seated that this threat stands for. */
  piece?: Cut;
  /** What is known of the hindsight value. It is searched for only once the threat might be the worst. */
  atLeast: number;
  atMost: number;
  searched: boolean;
  demand: readonly number[];
}

function threatOf(tiers: Tiers, piece?: Cut): Threat {
  return { ...tiers, piece, atLeast: 0, atMost: Infinity, searched: false, demand: tiers.groups };
}

/**
 * Every list of slot prices that can be the dual solution of the value seated. Prices start at 0 and
 * rise with size in steps; a step is at the value of one of its sizes, and at most that of its first.
 */
function* slotPrices(values: readonly number[], prices: number[] = [], heldTo = -1): Generator<number[]> {
  const index = prices.length;
  if (index === values.length) return yield prices;
  const price = prices.at(-1) ?? 0;
  yield* slotPrices(values, [...prices, price], heldTo);
  if (index <= heldTo) return;
  for (const next of new Set(values.slice(index))) {
    if (next > price && next <= values[index])
      yield* slotPrices(values, [...prices, next], values.indexOf(next, index));
  }
}

/** Within one piece, a group above the least demand is worth no more to hindsight than its slot's price. */
function threatsOfRanges(values: readonly number[], ranges: readonly [number, number][]): Threat[] {
  checkRangesForRegret(ranges);
  const groups = ranges.map(([least]) => least);
  const spans = ranges.map(([least, most]) => most - least);
  const wanted = values.map((value, index) => (ranges[index][1] > 0 ? value : 0));
  return Array.from(slotPrices(wanted), (slopes) => {
    const extra = { groups: spans, values: values.map((value, index) => Math.min(value, slopes[index])) };
    const constant = sum(values.map((value, index) => (value - extra.values[index]) * groups[index]));
    return threatOf({ groups, extra }, { constant, slopes });
  });
}

/** The largest regret, negated. If the budget runs out, the value errs on the side of more regret. */
export function regretGoal(
  solver: Solver,
  space: Space,
  values: readonly number[],
  demand: Exclude<PlanningDemand, { kind: 'groups' }>,
): Goal {
  const isRanges = demand.kind === 'ranges';
  const threats = isRanges
    ? threatsOfRanges(values, demand.ranges)
    : demand.scenarios.map((groups) => threatOf({ groups }));
  const outline = outlineOf(
    values,
    isRanges ? [0, 1].map((end) => demand.ranges.map((range) => range[end])) : demand.scenarios,
  );
  const precision = precisionOf(values);
  const recourse = new Recourse(values);

  function tighten(appraisal: Appraisal): void {
    for (const threat of threats) {
      const bound = roundDown(boundAt(appraisal, values, threat), outline.grain, precision);
      threat.atMost = Math.min(threat.atMost, bound);
    }
  }

  function examine(threat: Threat): void {
    const best = search(solver, space, { ...knownDemandGoal(space, values, threat), bound: threat.atMost });
    threat.searched = true;
    threat.atLeast = best.value;
    threat.atMost = best.bound;
    threat.demand = threat.groups.map((least, index) => Math.max(least, best.supply[index]));
    if (best.prices) tighten(appraise(space, best.prices));
  }

  function worstThreat(supply: readonly number[]): { threat: Threat; regret: number } {
    const valueAt = recourse.valueFrom(supply);
    const seated = threats.map(({ piece, groups }) => (piece ? heightOf(piece, supply) : valueAt(groups)));
    for (;;) {
      let [worst, highest] = [0, -Infinity];
      threats.forEach(({ atMost, searched }, index) => {
        // Of equals, one that has been searched needs no more work.
        const regret = atMost - seated[index] + (searched ? precision / 2 : 0);
        if (regret > highest) [worst, highest] = [index, regret];
      });
      const threat = threats[worst];
      const wasSearched = threat.searched;
      const regret = threat.atMost - seated[worst];
      if (!wasSearched) examine(threat);
      if (wasSearched || solver.budget.spent()) return { threat, regret };
    }
  }

  usualAppraisals(space, values).forEach(tighten);
  return {
    ...outline,
    bound: 0,
    worstDemand: (supply) => [...worstThreat(supply).threat.demand],
    evaluate(supply) {
      const { threat, regret } = worstThreat(supply);
      const { constant, slopes } = threat.piece ?? sumOfCuts(recourse.cuts(supply, [threat.groups]));
      return { value: -regret, cuts: [{ constant: constant - threat.atLeast, slopes }] };
    },
  };
}
