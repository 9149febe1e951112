import type { SaleEvent } from '../../event/event';
import type { PolicyName } from '../../event/schema';
import { clockOf, performanceOf, type SaleWindow } from '../../event/window';
import { isZone } from '../../event/zones';

/** Enough of an event's definition to list it without loading its hall. */
export interface Profile {
  name: string;
  policy: PolicyName;
  seats: number;
  /** The instants that hold, whatever the definition's texts would mean today. */
  window: SaleWindow;
  zone?: string;
  /** `clockMs` is what its own clock shows then, as if that were UTC. */
  performance?: { atMs: number; clockMs: number };
}

export function profileOf({ definition, policy, hall, window }: SaleEvent): string {
  const time = performanceOf(definition);
  const profile: Profile = {
    name: definition.name ?? definition.id,
    policy,
    seats: hall.seats.length,
    window,
    zone: [time?.zone.type === 'iana' ? time.zone.name : undefined, definition.sale?.zone].find(isZone),
    performance: time && { atMs: time.toMillis(), clockMs: clockOf(time).toMillis() },
  };
  return JSON.stringify(profile);
}
