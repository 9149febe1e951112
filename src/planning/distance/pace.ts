import type { Budget } from '../search/budget';

/** A step is this many visits to a seat, which take about as long as a linear program. */
export const VISITS_PER_STEP = 5000;
/** Of the time: what is kept back to finish the plan and hand it over. */
const SPARE_SHARE = 0.05;

/** Counts a budget out in passes over the seats. */
export class Pace {
  private readonly steps: number;
  private readonly seconds: number;
  private secondsPerPass = 0;
  private percent = 0;

  constructor(
    private readonly budget: Budget,
    private readonly seats: number,
    private readonly onProgress?: (fraction: number) => void,
  ) {
    this.steps = budget.stepsLeft();
    this.seconds = budget.secondsLeft();
  }

  secondsLeft(): number {
    return this.seconds < Infinity
      ? this.budget.secondsLeft() - SPARE_SHARE * Math.abs(this.seconds)
      : Infinity;
  }

  /** The limit that has been reached, if any. */
  spent(): ReturnType<Budget['spent']> {
    return this.budget.spent() ?? (this.secondsLeft() > 0 ? undefined : 'time-limit');
  }

  passesLeft(): number {
    const bySteps = (this.budget.stepsLeft() * VISITS_PER_STEP) / this.seats;
    return Math.min(bySteps, this.secondsLeft() / this.secondsPerPass);
  }

  /**
   * Makes `most` passes, or as many as that share of the budget allows, or stops when one says so.
   * Each is told how far along they are.
   */
  repeat(most: number, share: number, pass: (progress: number) => boolean): void {
    const { budget } = this;
    const [steps, seconds] = [budget.stepsLeft(), this.secondsLeft()];
    for (let done = 0, progress = 0; done < most && progress < 1 && !this.spent();) {
      if (!pass(progress)) most = 0;
      budget.spendStep(this.seats / VISITS_PER_STEP);
      done++;
      if (seconds < Infinity) this.secondsPerPass = (seconds - this.secondsLeft()) / done;
      progress = Math.max(done / most, this.usedOf(steps, seconds) / share);
      const percent = Math.min(100, Math.floor(100 * this.usedOf(this.steps, this.seconds)));
      if (percent > this.percent) this.onProgress?.((this.percent = percent) / 100);
    }
  }

  /** The share of so many steps or of so many seconds that is gone, whichever is more. */
  private usedOf(steps: number, seconds: number): number {
    return Math.max(1 - this.budget.stepsLeft() / steps || 0, 1 - this.secondsLeft() / seconds || 0);
  }
}
