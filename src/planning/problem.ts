import type { Demand } from '../event/demand';
import type { Objective } from '../event/schema';

export type PlanningDemand = Extract<Demand, { kind: 'groups' | 'scenarios' | 'ranges' }>;

/** Every list by size, here and in the demand, has one entry for each size from 1 to the largest. */
export interface SupplyProblem {
  /** Seats in each run; runs are filled without regard to one another. */
  runLengths: readonly number[];
  gap: number;
  values: readonly number[];
  demand: PlanningDemand;
  /** Default: `expected`. */
  objective?: Objective;
}

/** The groups to seat, where the problem comes down to one known demand. */
export function knownGroups({
  demand,
  objective,
}: Pick<SupplyProblem, 'demand' | 'objective'>): number[] | undefined {
  if (objective === 'regret') return undefined;
  if (demand.kind === 'groups') return demand.groups;
  if (demand.kind === 'scenarios') return demand.scenarios.length === 1 ? demand.scenarios[0] : undefined;
  // More demand never seats less, so the worst case is the least of every size.
  return objective === 'worst-case' ? demand.ranges.map(([least]) => least) : undefined;
}

/** The search ends at the first of these, or at a proved optimum. */
export interface StoppingRule {
  /** A step is one solve of a linear program or as much other work, so the same limit gives the same plan on every run. */
  maxSteps?: number;
  /** A distance between value and bound that is good enough. */
  tolerance?: number;
  secondsLeft?: () => number;
}

/** `given` marks a user's own supply that is proved not to be the best, or not to fit. */
export type StopReason = 'optimal' | 'tolerance' | 'step-limit' | 'time-limit' | 'greedy' | 'given';

export const METHODS = ['exact', 'greedy'] as const;
export const CUT_STYLES = ['single', 'multiple'] as const;

export interface SupplyOptions extends StoppingRule {
  /** `greedy` stops after the starting solution. Default: `exact`. */
  method?: (typeof METHODS)[number];
  /** How the mean over scenarios enters the linear program. Default: `multiple`. */
  cuts?: (typeof CUT_STYLES)[number];
  onProgress?: (fraction: number) => void;
}

export interface SupplyPlan {
  /** Slots set aside, by size. */
  supply: number[];
  /** The mean or the worst case of the value seated, or the largest regret. */
  value: number;
  /** No supply has a better value than this. */
  bound: number;
  stopped: StopReason;
  /** The sizes of each run's slots, largest first. */
  runs: number[][];
  /** For `regret` and `worst-case`, the demand by size at which the supply does worst. */
  worstDemand?: number[];
}

/** Gives one of several searches its share of the progress bar and of the time that is left. */
export function turnOf(
  { secondsLeft, onProgress }: SupplyOptions,
  turn: number,
  turns: number,
): SupplyOptions {
  const keptSeconds = Math.max(0, ((secondsLeft?.() ?? 0) * (turns - turn - 1)) / (turns - turn));
  return {
    secondsLeft: secondsLeft && (() => secondsLeft() - keptSeconds),
    onProgress: (fraction) => onProgress?.((turn + fraction) / turns),
  };
}
