/** Calls a second, counted as a leaky bucket. */
export class Rate {
  private allowance = Infinity;
  private countedAtMs = 0;

  constructor(
    readonly perSecond: number,
    /** How many calls may come at once after a rest. */
    private readonly burst = Math.max(perSecond, 1),
  ) {}

  /** Whether it has rested so long that a new one would do as well. */
  get isRested(): boolean {
    this.refill();
    return this.allowance >= this.burst;
  }

  /** Counts a call, unless it is one too many. */
  admits(): boolean {
    this.refill();
    if (this.allowance < 1) return false;
    this.allowance--;
    return true;
  }

  private refill(): void {
    const nowMs = performance.now();
    const earned = ((nowMs - this.countedAtMs) / 1000) * this.perSecond;
    this.allowance = Math.min(this.burst, this.allowance + earned);
    this.countedAtMs = nowMs;
  }
}
