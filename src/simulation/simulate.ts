import { type Forecast, meanGroups } from '../demand/scenarios';
import { fieldError, FullhouseError } from '../errors';
import { compileDemand, sizesListed } from '../event/demand';
import { compileEvent, type SaleEvent } from '../event/event';
import { type DemandInput, POLICY_NAMES, type PolicyName } from '../event/schema';
import { forecastOf } from '../planning/event-demand';
import { sum } from '../common/lists';
import { peopleIn } from '../planning/vectors';
import { compare, type Comparison, type Trial } from './compare';
import { scaled } from './draw-sale';
import type { Estimate } from './estimate';
import type { Habits } from './habits';

export interface SimulationOptions extends Habits {
  /** Default: 100, or fewer where sales are long. */
  sales?: number;
  seed?: number;
  /** Default: all. First come is always played. */
  policies?: PolicyName[];
  /** The demand that really comes, while the policies believe the event's. */
  truth?: DemandInput;
  /** Multiplies the demand that really comes. */
  scale?: number;
  /** The share of bookings that are cancelled later in the sale. */
  cancelShare?: number;
  /** Whether to play lighter and heavier demand too, with and without the gap or the distance. */
  sweep?: boolean;
  onProgress?: (fraction: number) => void;
}

/** People seated at one gap and one level of demand. */
export interface SweepPoint {
  gap: number;
  /** The distance kept, if any. */
  metres?: number;
  /** The people who ask in a sale, on average. */
  demand: number;
  /** By the event's policy. */
  policy: Estimate;
  firstCome: Estimate;
  optimum: Estimate;
}

export interface Simulation extends Comparison, Habits {
  event: { name: string; seats: number; gap: number; metres?: number; values: number[]; policy: PolicyName };
  sales: number;
  seed: number;
  cancelShare: number;
  /** The people that the forecast expects to ask; null with no forecast. */
  forecastPeople: number | null;
  sweep?: SweepPoint[];
}

/** By default, a policy plays about this many requests in all. */
const USUAL_REQUESTS = 40_000;
const [FEWEST_USUAL_SALES, MOST_USUAL_SALES] = [5, 100];
const MOST_REQUESTS_IN_A_SALE = 1_000_000;
/** Every picker looks at the whole map. */
const MOST_SEATS_TO_PICK = 5000;
/** The sweep's demand, in people per seat. Each point plays a part of the sales. */
const LOADS = [0.4, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.3, 1.6];
const SWEEP_PART = 0.2;

function truthOf(event: SaleEvent, { truth, scale = 1 }: SimulationOptions): Forecast {
  if (truth && sizesListed(truth) > event.maxGroup) {
    throw fieldError('truth', `lists ${sizesListed(truth)} group sizes; the event allows ${event.maxGroup}`);
  }
  try {
    return scaled(truth ? (compileDemand(truth, event.maxGroup) as Forecast) : forecastOf(event), scale);
  } catch (error) {
    throw error instanceof FullhouseError ? fieldError('truth', error.message) : error;
  }
}

/** The event and its truth, both scaled to each load, with no spacing and with the event's own (a gap of 1 if it has none). */
function* sweepOf(event: SaleEvent, trial: Trial): Generator<[SaleEvent, Trial]> {
  const { demand, hall, policy } = event;
  const people = peopleIn(meanGroups(trial.truth));
  if (people === 0) return;
  const policies = [...new Set([policy, 'first-come' as const])];
  for (const spacing of [{ gap: 0, distance: undefined }, event.distance ? {} : { gap: event.gap || 1 }]) {
    const withGap = compileEvent({ ...event.definition, ...spacing });
    for (const load of LOADS) {
      const factor = (load * hall.defaultCapacity) / people;
      yield [
        { ...withGap, demand: demand.kind === 'none' ? demand : scaled(demand, factor) },
        { ...trial, truth: scaled(trial.truth, factor), policies },
      ];
    }
  }
}

/** What each policy would seat in this hall, beside the hindsight optimum. The same for the same seed. */
export async function simulateEvent(event: SaleEvent, options: SimulationOptions = {}): Promise<Simulation> {
  const { definition, hall, gap, values, policy, demand } = event;
  const { seed = 1, cancelShare = 0, pickShare, abandonShare, waitShare, holdSeconds, onProgress } = options;
  const habits = { pickShare, abandonShare, waitShare, holdSeconds };
  const { opensMs, closesMs } = event.window;
  if (holdSeconds !== undefined && (opensMs === undefined || closesMs === undefined))
    throw fieldError('holdSeconds', 'needs an event whose sale has both `opens` and `closes`');
  if (pickShare && hall.seats.length > MOST_SEATS_TO_PICK) {
    throw fieldError('pickShare', `works in halls of up to ${MOST_SEATS_TO_PICK} seats`, 'limit');
  }
  const truth = truthOf(event, options);
  const requests = Math.round(sum(meanGroups(truth)));
  if (requests > MOST_REQUESTS_IN_A_SALE) {
    const problem = `makes ${requests} requests a sale; the limit for a simulation is ${MOST_REQUESTS_IN_A_SALE}`;
    throw fieldError('demand', problem, 'limit');
  }
  const usualSales = Math.min(
    Math.max(Math.floor(USUAL_REQUESTS / requests), FEWEST_USUAL_SALES),
    MOST_USUAL_SALES,
  );
  const { sales = usualSales } = options;
  const policies = POLICY_NAMES.filter(
    (name) =>
      name === 'first-come' || (options.policies?.includes(name) ?? !(event.distance && name === 'knapsack')),
  );
  const trial = { truth, policies, sales, seed, cancelShare, ...habits };
  const sweepSales = Math.min(sales, Math.max(2, Math.round(SWEEP_PART * Math.max(sales, usualSales))));
  const points = options.sweep ? [...sweepOf(event, { ...trial, sales: sweepSales })] : [];

  const allSales = sales + points.length * sweepSales;
  let played = 0;
  const onSalePlayed = (): void => onProgress?.(++played / allSales);
  const comparison = await compare(event, { ...trial, hasVariants: true }, onSalePlayed);
  const sweep: SweepPoint[] = [];
  for (const [swept, point] of points) {
    const { requests, optimum, policies } = await compare(swept, point, onSalePlayed);
    const [own, firstCome = own] = policies.map(({ people }) => people);
    sweep.push({
      gap: swept.gap,
      metres: swept.distance?.metres,
      demand: peopleIn(requests),
      policy: own,
      firstCome,
      optimum: optimum.people,
    });
  }
  return {
    event: {
      name: definition.name ?? definition.id,
      seats: hall.defaultCapacity,
      gap,
      metres: event.distance?.metres,
      values: [...values],
      policy,
    },
    sales,
    seed,
    cancelShare,
    ...habits,
    forecastPeople: demand.kind === 'none' ? null : peopleIn(meanGroups(demand)),
    ...comparison,
    sweep: options.sweep ? sweep : undefined,
  };
}
