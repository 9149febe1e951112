import { Evidence } from '../demand/evidence';
import { Forecaster } from '../demand/forecaster';
import type { Prospect } from '../demand/prospect';
import type { SaleEvent } from '../event/event';
import { TUNING } from './tuning';

interface Kept {
  prospect: Prospect;
  /** It is good while the requests and the window's elapsed part are within these. */
  untilVersion: number;
  untilElapsed: number;
  /** Set where it was made for one request alone: it is then that request's, and describes what follows it. */
  isForOne: boolean;
}

/** A sale's evidence, and the prospect that follows from it, which a large hall need not renew for every request. */
export class Learner {
  readonly forecaster: Forecaster;
  readonly evidence: Evidence;
  private kept?: Kept;

  constructor(event: SaleEvent, memory?: string) {
    this.forecaster = Forecaster.of(event);
    this.evidence = new Evidence(event, memory);
  }

  /** The demand after a request of this size. It may be kept for up to `patience` more requests. */
  after(size: number, nowMs: number | undefined, patience: number): Prospect {
    const { evidence, forecaster, kept } = this;
    if (kept && !kept.isForOne && this.isGood(kept, nowMs)) return kept.prospect;
    const life = Math.min(patience, Math.floor(evidence.requests * TUNING.prospectLife));
    const elapsed = evidence.elapsed(nowMs) ?? 0;
    this.kept = {
      prospect: forecaster.prospect(evidence, nowMs, life === 0 ? size : undefined),
      untilVersion: evidence.version + Math.max(1, life),
      untilElapsed: elapsed + (1 - elapsed) * TUNING.prospectLife,
      isForOne: life === 0,
    };
    return this.kept.prospect;
  }

  /** The demand still to come, near enough for anything but a decision. */
  current(nowMs: number | undefined): Prospect {
    const { kept } = this;
    return kept && this.isGood(kept, nowMs) ? kept.prospect : this.forecaster.prospect(this.evidence, nowMs);
  }

  private isGood({ untilVersion, untilElapsed }: Kept, nowMs: number | undefined): boolean {
    const { evidence } = this;
    return evidence.version <= untilVersion && (evidence.elapsed(nowMs) ?? 0) <= untilElapsed;
  }
}
