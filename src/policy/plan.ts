import type { SaleEvent } from '../event/event';

/** What a policy has gathered during a sale, as JSON of a few kilobytes at most. */
export type PolicyMemory = string;

/** A sale under way, from which to plan the rest. */
export interface SaleSnapshot {
  occupancy: Uint8Array;
  memory: PolicyMemory | undefined;
  nowMs: number | undefined;
}

export interface PlanningOptions {
  from?: SaleSnapshot;
  onProgress?: (stage: string, fraction: number) => void;
}

/** Everything that the worker computes for an event. Plain data and typed arrays, so that it can be stored. */
export interface EventPlan {
  supply: number[];
}

export async function planEvent(event: SaleEvent, options: PlanningOptions = {}): Promise<EventPlan> {
  options.onProgress?.('supply', 1);
  return { supply: event.values.map(() => 0) };
}
