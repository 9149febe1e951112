import type { SaleWindow } from '../../event/window';
import type { EventStatus, RejectReason } from '../schema';

/** What operators have asked of a sale. */
export type Control = 'running' | 'paused' | 'closed';

export function statusOf(
  control: Control,
  window: SaleWindow,
  isPlanned: boolean,
  nowMs: number,
  hasPresale = false,
): Exclude<EventStatus, 'failed'> {
  if (control === 'closed' || nowMs >= (window.closesMs ?? Infinity)) return 'closed';
  if (!isPlanned) return 'planning';
  if (control === 'paused') return 'paused';
  const opensMs = hasPresale ? (window.presaleMs ?? window.opensMs) : window.opensMs;
  return nowMs < (opensMs ?? -Infinity) ? 'scheduled' : 'open';
}

/** Why a group is rejected before any seat is looked at, if it is. */
export function refusalOf(status: EventStatus, size: number, maxGroup: number): RejectReason | undefined {
  if (status === 'open') return size > maxGroup ? 'too-large' : undefined;
  return status === 'paused' || status === 'closed' ? status : 'not-open';
}
