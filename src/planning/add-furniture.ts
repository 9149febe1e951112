// From the plan for a category's rows to a plan for all of it.
import { fieldError } from '../errors';
import { dot, sum } from '../common/lists';
import { scenariosOfRanges } from '../demand/scenarios';
import type { SaleEvent } from '../event/event';
import type { Objective } from '../event/schema';
import type { Slot } from '../venue/slot';
import type { FurnitureStock } from './furniture';
import { knownGroups, type PlanningDemand, type SupplyPlan } from './problem';

type Figures = Pick<SupplyPlan, 'supply' | 'value' | 'bound' | 'stopped'>;

interface FurnitureProblem {
  stock: FurnitureStock;
  /** The category's whole demand. The rows were planned for what the furniture leaves of it. */
  demand: PlanningDemand;
  objective: Objective;
  values: readonly number[];
  rowSeats: number;
}

const ROUNDING = 1e-9;

/** Tables are planned as if each could be used whatever happens at the others. */
export function checkTablesStandApart({ distance, hall, spacing }: SaleEvent): void {
  if (!distance) return;
  const crowded = hall.tables.find(({ first, seats, shared }) => {
    const kept = spacing.around(first, seats);
    return shared || kept.length > 1 || kept[0].to - kept[0].from > seats;
  });
  if (!crowded) return;
  const problem = crowded.shared ? 'is shared' : 'is nearer than that to other seats';
  throw fieldError('distance', `can be sold but not planned here, since table "${crowded.name}" ${problem}`);
}

function scenariosOf({ demand, objective }: FurnitureProblem): number[][] {
  if (demand.kind === 'groups') return [demand.groups];
  if (demand.kind === 'scenarios') return demand.scenarios;
  return objective === 'expected'
    ? scenariosOfRanges(demand.ranges)
    : [demand.ranges.map(([least]) => least)];
}

export function addFurniture(rows: Figures, problem: FurnitureProblem): Figures & { slots: Slot[] } {
  const { stock, objective, values, rowSeats } = problem;
  const slots = stock.slots(knownGroups(problem));
  const supply = [...rows.supply];
  for (const { size } of slots) supply[size - 1]++;
  // No choice of supply changes the furniture, so it adds no regret.
  if (stock.isEmpty || objective === 'regret') return { ...rows, supply, slots };

  const overScenarios = (worthOf: (parties: number[]) => number): number => {
    const worths = scenariosOf(problem).map(worthOf);
    return objective === 'worst-case' ? worths.reduce((a, b) => Math.min(a, b)) : sum(worths) / worths.length;
  };
  const value = rows.value + overScenarios((parties) => dot(stock.seat(parties).seated, values));
  const isExact = rowSeats === 0 && !stock.hasSharedRoom;
  const bound = isExact ? value : overScenarios((parties) => stock.pooledBound(parties, rowSeats));
  return { supply, slots, value, bound, stopped: bound - value <= ROUNDING * bound ? 'optimal' : 'greedy' };
}
