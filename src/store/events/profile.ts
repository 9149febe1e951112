import type { SaleEvent } from '../../event/event';
import type { PolicyName } from '../../event/schema';
import { type EventTimes, zoneNameOf } from '../../event/window';

/**
 * Enough of an event's definition to list it without loading its hall. Its instants are the ones that hold, whatever
 * the definition's texts would mean today.
 */
export interface Profile extends EventTimes {
  name: string;
  policy: PolicyName;
  seats: number;
  zone?: string;
}

export function profileOf({ definition, policy, hall, window, performance }: SaleEvent): string {
  const profile: Profile = {
    name: definition.name ?? definition.id,
    policy,
    seats: hall.size,
    window,
    zone: zoneNameOf(definition),
    performance,
  };
  return JSON.stringify(profile);
}
