import { arcsOf, walk } from '../pricing';
import type { Filling, Space } from '../space';
import { tallies } from '../../common/lists';

/**
 * What can be branched on: the slots of one size and above, or the runs that use one arc. Pricing stays
 * a plain knapsack under both: the first only changes the prices of sizes, the second that of an arc.
 */
interface Quantity {
  kind: 'tally' | 'arc';
  index: number;
}

export interface Branch extends Quantity {
  least: number;
  most: number;
}

export const WHOLE = 1e-6;

export function branchesOn({ kind, index }: Quantity, branches: readonly Branch[]): Branch[] {
  return branches.filter((branch) => branch.kind === kind && branch.index === index);
}

function fractionOf(amount: number): number {
  return Math.abs(amount - Math.round(amount));
}

export function isWhole(amounts: readonly number[]): boolean {
  return amounts.every((amount) => fractionOf(amount) <= WHOLE);
}

/**
 * Two branches that cut off a fractional amount, the more promising first; none if all are whole.
 * Splitting the same quantity again tends to slide along a tie, so the least split goes first.
 */
function split(amounts: [Quantity, number][], earlier: readonly Branch[]): Branch[] {
  let branches: Branch[] = [];
  let bestScore = -Infinity;
  for (const [quantity, amount] of amounts) {
    if (fractionOf(amount) <= WHOLE) continue;
    const score = fractionOf(amount) - branchesOn(quantity, earlier).length;
    if (score <= bestScore) continue;
    bestScore = score;
    const up = { ...quantity, least: Math.ceil(amount), most: Infinity };
    const down = { ...quantity, least: 0, most: Math.floor(amount) };
    branches = quantity.kind === 'arc' || Math.round(amount) > amount ? [up, down] : [down, up];
  }
  return branches;
}

function named(kind: Quantity['kind'], amounts: Iterable<[number, number]>): [Quantity, number][] {
  return Array.from(amounts, ([index, amount]) => [{ kind, index }, amount]);
}

export function splitSupply(supply: readonly number[], earlier: readonly Branch[]): Branch[] {
  return split(named('tally', tallies(supply).entries()), earlier);
}

function flowsOf({ widths }: Space, fillings: readonly Filling[]): Map<number, number> {
  const flows = new Map<number, number>();
  for (const { room, pattern, runs } of fillings) {
    for (const arc of arcsOf(pattern, room, widths)) flows.set(arc, (flows.get(arc) ?? 0) + runs);
  }
  return flows;
}

export function splitFlow(space: Space, fillings: readonly Filling[], earlier: readonly Branch[]): Branch[] {
  return split(named('arc', flowsOf(space, fillings)), earlier);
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
