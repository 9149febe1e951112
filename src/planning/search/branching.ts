import { arcsOf, walk } from '../pricing';
import type { Filling, Space } from '../space';
import { tallies } from '../vectors';

/**
 * Limits on the slots of one size and above (`tally`), or on the runs that use one arc. Pricing
 * stays a plain knapsack under both: the first changes the prices of sizes, the second that of an arc.
 */
export interface Branch {
  kind: 'tally' | 'arc';
  index: number;
  least: number;
  most: number;
}

export const WHOLE = 1e-6;

/** Two branches that cut off the most fractional amount, the more promising first; none if all are whole. */
function split(kind: Branch['kind'], amounts: Iterable<[index: number, amount: number]>): Branch[] {
  let branches: Branch[] = [];
  let widest = WHOLE;
  for (const [index, amount] of amounts) {
    const distance = Math.abs(amount - Math.round(amount));
    if (distance <= widest) continue;
    widest = distance;
    const up = { kind, index, least: Math.ceil(amount), most: Infinity };
    const down = { kind, index, least: 0, most: Math.floor(amount) };
    branches = kind === 'arc' || Math.round(amount) > amount ? [up, down] : [down, up];
  }
  return branches;
}

export function splitSupply(supply: readonly number[]): Branch[] {
  return split('tally', tallies(supply).entries());
}

function flowsOf({ widths }: Space, fillings: readonly Filling[]): Map<number, number> {
  const flows = new Map<number, number>();
  for (const { room, pattern, runs } of fillings) {
    for (const arc of arcsOf(pattern, room, widths)) flows.set(arc, (flows.get(arc) ?? 0) + runs);
  }
  return flows;
}

export function splitFlow(space: Space, fillings: readonly Filling[]): Branch[] {
  return split('arc', flowsOf(space, fillings));
}

/** Whole runs with the same slots as fractional fillings whose flow on every arc is whole. */
export function followFlows(space: Space, fillings: readonly Filling[]): Filling[] {
  const flows = flowsOf(space, fillings);
  const takes = (arc: number): boolean => {
    const flow = flows.get(arc) ?? 0;
    if (flow > 0.5) flows.set(arc, flow - 1);
    return flow > 0.5;
  };
  return space.classes.flatMap(({ room, runs }) =>
    Array.from({ length: runs }, () => ({ room, runs: 1, pattern: walk(room, space.widths, takes) })),
  );
}
