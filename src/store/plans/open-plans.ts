// Keeps the plans of thousands of events in little memory.
import { createHash } from 'node:crypto';
import type { EventPlan } from '../../policy/plan/plan-event';
import { unpackPlan, unpackPlanAtOnce } from './plan-packing';

/**
 * The plans whose supply tables stay unpacked, at up to 1 MB each. Raising it takes more memory, and lets more events
 * sell their last seats at one time without a few milliseconds of unpacking for each call.
 */
const MOST_UNPACKED = 64;

/** It is shared between events, so nobody may change it. */
export interface OpenPlan extends EventPlan {
  packed: Buffer;
}

/**
 * The dates of a run mostly have the very same plan, and share one copy of it. Nine tenths of a small hall's plan are
 * supply tables, which only the last seats need, so those are unpacked when they are read.
 */
export class OpenPlans {
  private readonly byHash = new Map<string, WeakRef<OpenPlan>>();
  private readonly collected = new FinalizationRegistry<string>((hash) => {
    if (!this.byHash.get(hash)?.deref()) this.byHash.delete(hash);
  });
  /** By hash and category. The one that was read longest ago comes first. */
  private readonly unpacked = new Map<string, (Float32Array | undefined)[]>();

  async open(packed: Buffer): Promise<OpenPlan> {
    const hash = createHash('sha256').update(packed).digest('base64');
    const known = this.byHash.get(hash)?.deref();
    if (known) return known;
    const plan = { ...(await unpackPlan(packed)), packed };
    const openedMeanwhile = this.byHash.get(hash)?.deref();
    if (openedMeanwhile) return openedMeanwhile;

    plan.tables.forEach(({ table }, category) => {
      const get = (): Float32Array => this.worthsOf(hash, packed)[category]!;
      // Whoever goes through a plan's fields, as to weigh it, should not unpack them.
      if (table) Object.defineProperty(table, 'worth', { get, enumerable: false });
    });
    this.byHash.set(hash, new WeakRef(plan));
    this.collected.register(plan, hash);
    return plan;
  }

  private worthsOf(hash: string, packed: Buffer): (Float32Array | undefined)[] {
    const { unpacked } = this;
    const worths = unpacked.get(hash) ?? unpackPlanAtOnce(packed).tables.map(({ table }) => table?.worth);
    unpacked.delete(hash);
    unpacked.set(hash, worths);
    const [oldest] = unpacked.keys();
    if (unpacked.size > MOST_UNPACKED) unpacked.delete(oldest);
    return worths;
  }
}
