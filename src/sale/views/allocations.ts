import { labelKey } from '../../venue/hall';
import type { AllocationSummary } from '../schema';
import type { Sale } from '../state/sale';

export function summariseAllocations({ ledger: { blocks } }: Sale): AllocationSummary[] {
  const all = [...blocks.allocations.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return all.map(({ name, until, seats }) => {
    const free = seats.filter((seat) => blocks.seats.has(labelKey(seat))).length;
    return { name, until, seats, free, taken: seats.length - free };
  });
}
