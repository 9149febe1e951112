// The price of a refusal: every policy that weighs a group decides by this one comparison.
import type { SaleEvent } from '../event/event';
import { personValue } from './group-rules';
import { TUNING } from './tuning';

type Settings = Pick<SaleEvent, 'definition' | 'demand'>;
export type Stakes = Settings & Pick<SaleEvent, 'gap' | 'values'>;

/** How many more people a refusal must be expected to seat before a group that fits is refused. */
export function refusalMargin({ definition, demand }: Settings): number {
  // Where the number of requests is known, the buyers for whom room is kept are sure to come.
  const isNumberKnown = demand.kind === 'requests' || demand.kind === 'groups';
  return definition.minGainToRefuse ?? (isNumberKnown ? 0 : TUNING.minGainToRefuse);
}

/** The same in the units of the event's values. A waiting group has at least its seniority. */
export function marginFor(event: Stakes, isWaiting = false): number {
  return Math.max(refusalMargin(event), isWaiting ? TUNING.seniority : 0) * personValue(event);
}

/** Whether a group's room costs no more than the group is worth, plus the margin. */
export function isWithinMargin(event: Stakes, size: number, cost: number, margin: number): boolean {
  return cost <= event.values[size - 1] + margin + TUNING.negligible * personValue(event);
}
