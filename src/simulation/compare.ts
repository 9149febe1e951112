import { seededRandom } from '../demand/random';
import type { Forecast } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { PolicyName } from '../event/schema';
import { dot, sumOf } from '../lists';
import { peopleIn } from '../planning/vectors';
import { planEvent } from '../policy/plan/plan-event';
import { drawSale } from './draw-sale';
import { type Estimate, estimate } from './estimate';
import { hindsightOf, type Optimum } from './hindsight';
import { withoutClock } from './local-sale';
import { type Outcome, playSale } from './play-sale';

export interface Trial {
  truth: Forecast;
  /** First come is among them, since gains are measured from it. */
  policies: readonly PolicyName[];
  sales: number;
  seed: number;
  cancelShare: number;
}

export interface PolicyResult {
  policy: PolicyName;
  /** Holding seats at the end of a sale. */
  people: Estimate;
  value: Estimate;
  /** Value, in per cent of the same sale's hindsight optimum. */
  percentOfOptimum: Estimate;
  /** Value above first come's on the same sale. */
  gain: Estimate;
  /** Mean groups a sale, by size: those for which nothing fitted, and those whose room was kept for others. */
  refused: { noRoom: number[]; reserved: number[] };
}

export interface Comparison {
  /** Mean groups a sale, by size. */
  requests: number[];
  /** Unless `isExact`, an upper bound stands in for the optimum. */
  optimum: { people: Estimate; value: Estimate; isExact: boolean };
  policies: PolicyResult[];
}

/** Plays every policy on the same seeded sales. */
export async function compare(event: SaleEvent, trial: Trial, onSalePlayed: () => void): Promise<Comparison> {
  const { truth, policies, sales, seed, cancelShare } = trial;
  const { values, window } = event;
  const hasClock = window.opensMs !== undefined && window.closesMs !== undefined;
  const players = [];
  for (const policy of policies) {
    const own = { ...(hasClock ? event : withoutClock(event)), policy };
    players.push({ event: own, plan: await planEvent(own), outcomes: [] as Outcome[] });
  }
  const hindsight = hindsightOf(event);
  const optima: Optimum[] = [];
  const asked = values.map(() => 0);
  const random = seededRandom(seed);
  while (optima.length < sales) {
    // With a stream of its own, a sale starts alike at every level of demand, which keeps a sweep smooth.
    const requests = drawSale(event, truth, cancelShare, seededRandom(Math.floor(random() * 2 ** 31)));
    for (const { size } of requests) asked[size - 1]++;
    optima.push(await hindsight(requests));
    for (const each of players) each.outcomes.push(await playSale(each.event, each.plan, requests));
    onSalePlayed();
  }

  const valuesOf = (outcomes: Outcome[]): number[] => outcomes.map(({ seated }) => dot(seated, values));
  const firstCome = valuesOf(players[policies.indexOf('first-come')].outcomes);
  const results = players.map(({ event: { policy }, outcomes }): PolicyResult => {
    const worths = valuesOf(outcomes);
    const meanOf = (reason: keyof Outcome): number[] =>
      values.map((_, index) => sumOf(outcomes, (outcome) => outcome[reason][index]) / sales);
    return {
      policy,
      people: estimate(outcomes.map(({ seated }) => peopleIn(seated))),
      value: estimate(worths),
      percentOfOptimum: estimate(
        optima.map(({ value }, sale) => (value > 0 ? (100 * worths[sale]) / value : 100)),
      ),
      gain: estimate(worths.map((worth, sale) => worth - firstCome[sale])),
      refused: { noRoom: meanOf('noRoom'), reserved: meanOf('reserved') },
    };
  });
  return {
    requests: asked.map((count) => count / sales),
    optimum: {
      people: estimate(optima.map(({ people }) => people)),
      value: estimate(optima.map(({ value }) => value)),
      isExact: optima.every(({ isExact }) => isExact),
    },
    policies: results,
  };
}
