import type { Availability } from '../../client';
import type { Look } from '../parts/badge';

export type AvailableSize = Availability['sizes'][number];

const REFUSALS: Record<NonNullable<AvailableSize['reason']>, Look> = {
  'no-room': ['muted', 'cross', 'No room'],
  reserved: ['warm', 'lock', 'Kept back'],
  'too-large': ['muted', 'cross', 'Too large'],
  'not-open': ['muted', 'clock', 'Not open'],
  paused: ['muted', 'pause', 'Paused'],
  closed: ['muted', 'stop', 'Closed'],
};

/** Whether a size is being accepted now and, if not, why. */
export function lookOfSize({
  available,
  reason = 'not-open',
}: Pick<AvailableSize, 'available' | 'reason'>): Look {
  return available ? ['good', 'check', 'Accepting'] : REFUSALS[reason];
}
