import type { SaleEvent } from '../event/event';
import { TUNING } from './tuning';

/**
 * How many more people a refusal must be expected to seat before a group that fits is refused. Multiply it by
 * `personValue` to compare it with a cost.
 */
export function refusalMargin({ definition, demand }: Pick<SaleEvent, 'definition' | 'demand'>): number {
  // Where the number of requests is known, the buyers for whom room is kept are sure to come.
  const isNumberKnown = demand.kind === 'requests' || demand.kind === 'groups';
  return definition.minGainToRefuse ?? (isNumberKnown ? 0 : TUNING.minGainToRefuse);
}
