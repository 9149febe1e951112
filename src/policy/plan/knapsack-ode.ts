import type { GroupRules } from '../group-rules';

/**
 * The stochastic knapsack, in which a group takes its size plus the gap from one pooled capacity. Time is
 * measured in requests still expected, which removes the arrival rate however it varies.
 */
export interface KnapsackProblem extends GroupRules {
  capacity: number;
  /** The mix of successive equal shares of the last `requests`; before those, the first mix holds. */
  mixes: readonly (readonly number[])[];
  requests: number;
  /** Whether exactly one request comes in each unit of time, rather than a Poisson stream. */
  isNumberKnown: boolean;
  /** The most error that each unit of time may add to any value. */
  errorPerRequest: number;
}

const LEAST_STEP = 1e-4;

/** f′(y) = Σ p · max(0, value + f(y − width) − f(y)) */
function slopeOf(
  { values, gap }: GroupRules,
  mix: readonly number[],
  worth: Float64Array,
  slope: Float64Array,
): void {
  slope.fill(0);
  for (let index = 0; index < values.length; index++) {
    const [chance, value, width] = [mix[index], values[index], index + 1 + gap];
    if (chance === 0) continue;
    for (let room = width; room < worth.length; room++) {
      const gain = value + worth[room - width] - worth[room];
      if (gain > 0) slope[room] += chance * gain;
    }
  }
}

/** The expected value of every capacity, carried back from the end of the sale. */
export class KnapsackOde {
  private worth: Float64Array;
  private time = 0;
  private step = 0.1;
  private trial: Float64Array;
  private readonly slopes: Float64Array[];

  constructor(private readonly problem: KnapsackProblem) {
    const vector = (): Float64Array => new Float64Array(problem.capacity + 1);
    this.worth = vector();
    this.trial = vector();
    this.slopes = [vector(), vector(), vector(), vector()];
  }

  advanceTo(time: number): Float64Array {
    const { mixes, requests, isNumberKnown } = this.problem;
    const spanLength = Math.max(requests, 1e-6) / mixes.length;
    while (this.time < time) {
      const spansLeft = Math.floor((this.time + (isNumberKnown ? 0.5 : 1e-9)) / spanLength);
      const mix = mixes[Math.max(0, mixes.length - 1 - spansLeft)];
      const mixChangesAt = spansLeft < mixes.length - 1 ? (spansLeft + 1) * spanLength : Infinity;
      if (isNumberKnown) this.countOne(mix);
      else this.integrate(mix, Math.min(time, mixChangesAt));
    }
    return this.worth;
  }

  /** An Euler step of length 1 is the exact recursion for one request. */
  private countOne(mix: readonly number[]): void {
    const { worth } = this;
    const [slope] = this.slopes;
    slopeOf(this.problem, mix, worth, slope);
    for (let room = 0; room < worth.length; room++) worth[room] += slope[room];
    this.time++;
  }

  /**
   * Takes the longest steps whose estimated error is within the allowance. The equation never widens a
   * difference between two solutions, so the errors of the steps at worst add up.
   */
  private integrate(mix: readonly number[], until: number): void {
    const { problem, slopes } = this;
    slopeOf(problem, mix, this.worth, slopes[0]);
    while (this.time < until) {
      const step = Math.min(this.step, until - this.time);
      const excess = this.tryStep(mix, step) / problem.errorPerRequest;
      const isGood = excess <= 1 || step <= LEAST_STEP;
      if (!isGood || step === this.step) {
        this.step = Math.min(1, 3 * step, Math.max(LEAST_STEP, (0.85 * step) / Math.sqrt(excess)));
      }
      if (!isGood) continue;
      this.time = step < until - this.time ? this.time + step : until;
      [this.worth, this.trial] = [this.trial, this.worth];
      [slopes[0], slopes[3]] = [slopes[3], slopes[0]];
    }
  }

  /** One Bogacki–Shampine step into `trial`; returns its estimated error for each unit of time. */
  private tryStep(mix: readonly number[], step: number): number {
    const { problem, worth, trial } = this;
    const [a, b, c, d] = this.slopes;
    const rooms = worth.length;
    for (let room = 0; room < rooms; room++) trial[room] = worth[room] + 0.5 * step * a[room];
    slopeOf(problem, mix, trial, b);
    for (let room = 0; room < rooms; room++) trial[room] = worth[room] + 0.75 * step * b[room];
    slopeOf(problem, mix, trial, c);
    for (let room = 0; room < rooms; room++) {
      trial[room] = worth[room] + (step / 9) * (2 * a[room] + 3 * b[room] + 4 * c[room]);
    }
    slopeOf(problem, mix, trial, d);
    let error = 0;
    for (let room = 0; room < rooms; room++) {
      error = Math.max(error, Math.abs(-5 * a[room] + 6 * b[room] + 8 * c[room] - 9 * d[room]));
    }
    return error / 72;
  }
}
