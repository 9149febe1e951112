import { seededRandom } from '../demand/random';
import type { Forecast } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { PolicyName } from '../event/schema';
import { dot, sumOf } from '../common/lists';
import { peopleIn } from '../planning/vectors';
import { type EventPlan, planEvent } from '../policy/plan/plan-event';
import { refusalMargin } from '../policy/refusal-margin';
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
  /** Whether to play the event's policy with other settings too. */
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

/** The event's policy with `neverRefuse`. First come always bans lone seats, so that variant repeats its result. */
type Variant = 'neverRefuse' | 'lone-seat ban';

export interface Comparison {
  /** Mean groups a sale, by size. */
  requests: number[];
  /** Unless `isExact`, an upper bound stands in for the optimum. */
  optimum: { people: Estimate; value: Estimate; isExact: boolean };
  policies: PolicyResult[];
  variants?: (PolicyResult & { variant: Variant })[];
  /** The event's policy at several values of the setting, lowest first. It is empty where the policy never refuses. */
  trade?: (PolicyResult & { minGainToRefuse: number; isCurrent: boolean })[];
}

/** The values of `minGainToRefuse` that are tried besides the event's own. */
const GAINS_TRIED = [0, 0.25, 0.5, 1];

interface Contender {
  event: SaleEvent;
  plan: EventPlan;
  outcomes: Outcome[];
}

interface Contenders {
  byPolicy: Contender[];
  neverRefusing?: Contender;
  /** By rising `minGainToRefuse`. One of them is also in `byPolicy`. */
  byGain: Contender[];
}

async function contenderFor(event: SaleEvent, plan?: EventPlan): Promise<Contender> {
  return { event, plan: plan ?? (await planEvent(event)), outcomes: [] };
}

async function contendersIn(given: SaleEvent, { policies, hasVariants }: Trial): Promise<Contenders> {
  const { opensMs, closesMs } = given.window;
  const event = opensMs !== undefined && closesMs !== undefined ? given : withoutClock(given);
  const byPolicy: Contender[] = [];
  for (const policy of policies) byPolicy.push(await contenderFor({ ...event, policy }));
  const own = byPolicy[policies.indexOf(event.policy)];
  const refuses = event.policy !== 'first-come' && event.policy !== 'best-available' && !event.neverRefuse;
  if (!hasVariants || !refuses || !own) return { byPolicy, byGain: [] };

  const byGain = [own];
  for (const minGainToRefuse of GAINS_TRIED.filter((gain) => gain !== refusalMargin(event))) {
    const definition = { ...event.definition, minGainToRefuse };
    byGain.push(await contenderFor({ ...event, definition }, own.plan));
  }
  byGain.sort((a, b) => refusalMargin(a.event) - refusalMargin(b.event));
  return { byPolicy, byGain, neverRefusing: await contenderFor({ ...event, neverRefuse: true }) };
}

/** Plays every policy on the same seeded sales (common random numbers), so that luck cancels out of the gains. */
export async function compare(event: SaleEvent, trial: Trial, onSalePlayed: () => void): Promise<Comparison> {
  const { truth, policies, sales, seed, cancelShare } = trial;
  const { values } = event;
  const { byPolicy, byGain, neverRefusing } = await contendersIn(event, trial);
  const contenders = new Set([...byPolicy, ...byGain, ...(neverRefusing ? [neverRefusing] : [])]);
  const baseline = byPolicy[policies.indexOf('first-come')];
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
      const play = { bansLoneSeats: each === baseline };
      each.outcomes.push(await playSale(new LocalSale(each.event, each.plan), buyers, play));
    }
    onSalePlayed();
  }

  const valuesOf = (outcomes: Outcome[]): number[] => outcomes.map(({ seated }) => dot(seated, values));
  const firstCome = valuesOf(baseline.outcomes);
  const resultOf = ({ event: { policy }, outcomes }: Contender): PolicyResult => {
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
  };
  const variants: Comparison['variants'] = [];
  if (neverRefusing) variants.push({ ...resultOf(neverRefusing), variant: 'neverRefuse' });
  if (trial.hasVariants && trial.pickShare)
    variants.push({ ...resultOf(baseline), variant: 'lone-seat ban' });
  return {
    requests: asked.map((count) => count / sales),
    optimum: {
      people: estimate(optima.map(({ people }) => people)),
      value: estimate(optima.map(({ value }) => value)),
      isExact: optima.every(({ isExact }) => isExact),
    },
    policies: byPolicy.map(resultOf),
    variants,
    trade: byGain.map((each) => ({
      ...resultOf(each),
      minGainToRefuse: refusalMargin(each.event),
      isCurrent: byPolicy.includes(each),
    })),
  };
}
