import { seededRandom } from '../demand/random';
import type { Forecast } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { PolicyName } from '../event/schema';
import { dot, sumOf } from '../common/lists';
import { peopleIn } from '../planning/vectors';
import { type EventPlan, planEvent } from '../policy/plan/plan-event';
import { drawSale } from './draw-sale';
import { type Estimate, estimate } from './estimate';
import { hindsightOf, type Optimum } from './hindsight';
import { type Habits, withHabits } from './habits';
import { LocalSale, withoutClock } from './local-sale';
import { type Outcome, playSale } from './play-sale';

export interface Trial extends Habits {
  truth: Forecast;
  /** First come is among them, since gains are measured from it. */
  policies: readonly PolicyName[];
  sales: number;
  seed: number;
  cancelShare: number;
  /** Whether to play the variants too. */
  hasVariants?: boolean;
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
  /** Where buyers pick: the per cent of those seated who got the free place that they liked best. */
  firstChoicePercent?: number;
}

/** The event's policy with `neverRefuse`; and for pickers, first come with the usual ban on lone seats. */
type Variant = 'neverRefuse' | 'lone-seat ban';

export interface Comparison {
  /** Mean groups a sale, by size. */
  requests: number[];
  /** Unless `isExact`, an upper bound stands in for the optimum. */
  optimum: { people: Estimate; value: Estimate; isExact: boolean };
  policies: PolicyResult[];
  variants?: (PolicyResult & { variant: Variant })[];
}

interface Contender {
  event: SaleEvent;
  plan: EventPlan;
  variant?: Variant;
  outcomes: Outcome[];
}

async function contendersIn(
  given: SaleEvent,
  { policies, pickShare, hasVariants }: Trial,
): Promise<Contender[]> {
  const { opensMs, closesMs } = given.window;
  const event = opensMs !== undefined && closesMs !== undefined ? given : withoutClock(given);
  const entries: [SaleEvent, Variant?][] = policies.map((policy) => [{ ...event, policy }]);
  const refuses = event.policy !== 'first-come' && event.policy !== 'best-available' && !event.neverRefuse;
  if (hasVariants && refuses && policies.includes(event.policy))
    entries.push([{ ...event, neverRefuse: true }, 'neverRefuse']);
  if (hasVariants && pickShare) entries.push([{ ...event, policy: 'first-come' }, 'lone-seat ban']);
  const contenders: Contender[] = [];
  for (const [own, variant] of entries)
    contenders.push({ event: own, plan: await planEvent(own), variant, outcomes: [] });
  return contenders;
}

/** Plays every policy on the same seeded sales. */
export async function compare(event: SaleEvent, trial: Trial, onSalePlayed: () => void): Promise<Comparison> {
  const { truth, policies, sales, seed, cancelShare } = trial;
  const { values } = event;
  const contenders = await contendersIn(event, trial);
  const hindsight = hindsightOf(event);
  const optima: Optimum[] = [];
  const asked = values.map(() => 0);
  const random = seededRandom(seed);
  while (optima.length < sales) {
    // With a stream of its own, a sale starts alike at every level of demand, which keeps a sweep smooth.
    const own = seededRandom(Math.floor(random() * 2 ** 31));
    const requests = drawSale(event, truth, cancelShare, own);
    const buyers = withHabits(event, truth, requests, trial, own);
    for (const { size } of requests) asked[size - 1]++;
    optima.push(await hindsight(requests));
    for (const each of contenders) {
      const play = { bansLoneSeats: each.variant === 'lone-seat ban' };
      each.outcomes.push(await playSale(new LocalSale(each.event, each.plan), buyers, play));
    }
    onSalePlayed();
  }

  const valuesOf = (outcomes: Outcome[]): number[] => outcomes.map(({ seated }) => dot(seated, values));
  const firstCome = valuesOf(contenders[policies.indexOf('first-come')].outcomes);
  const results = contenders.map(({ event: { policy }, outcomes }): PolicyResult => {
    const picks = sumOf(outcomes, (outcome) => outcome.picks);
    const worths = valuesOf(outcomes);
    const meanOf = (reason: 'noRoom' | 'reserved'): number[] =>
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
      firstChoicePercent:
        picks > 0 ? (100 * sumOf(outcomes, ({ firstChoices }) => firstChoices)) / picks : undefined,
    };
  });
  return {
    requests: asked.map((count) => count / sales),
    optimum: {
      people: estimate(optima.map(({ people }) => people)),
      value: estimate(optima.map(({ value }) => value)),
      isExact: optima.every(({ isExact }) => isExact),
    },
    policies: results.slice(0, policies.length),
    variants: contenders.flatMap(({ variant }, index) => (variant ? [{ ...results[index], variant }] : [])),
  };
}
