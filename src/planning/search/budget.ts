import type { StoppingRule, StopReason } from '../problem';

const DEFAULT_MAX_STEPS = 20_000;

/** The work that a plan may take, shared by all the searches that it needs. */
export class Budget {
  private steps = 0;
  private readonly maxSteps: number;
  readonly secondsLeft: () => number;

  constructor({ maxSteps, secondsLeft }: StoppingRule) {
    this.maxSteps = maxSteps ?? (secondsLeft ? Infinity : DEFAULT_MAX_STEPS);
    this.secondsLeft = secondsLeft ?? (() => Infinity);
  }

  spendStep(steps = 1): void {
    this.steps += steps;
  }

  stepsLeft(): number {
    return this.maxSteps - this.steps;
  }

  /** The limit that has been reached, if any. */
  spent(): StopReason | undefined {
    if (this.steps >= this.maxSteps) return 'step-limit';
    return this.secondsLeft() > 0 ? undefined : 'time-limit';
  }
}
