import type { SaleEvent } from '../event/event';
import type { PolicyName } from '../event/schema';
import type { SaleWindow } from '../event/window';

/** Enough of an event's definition to list it without loading its hall. */
export interface Profile {
  name: string;
  policy: PolicyName;
  seats: number;
  window: SaleWindow;
}

export function profileOf({ definition, policy, hall, window }: SaleEvent): string {
  const profile: Profile = {
    name: definition.name ?? definition.id,
    policy,
    seats: hall.seats.length,
    window,
  };
  return JSON.stringify(profile);
}
