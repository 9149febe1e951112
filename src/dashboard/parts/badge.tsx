import type { VNode } from 'preact';
import type { Booking, EventSummary } from '../../client';
import { Icon, type IconName } from './icon';

export type Tone = 'good' | 'warm' | 'bad' | 'accent' | 'muted';

/** A state has a shape and a word as well as a colour. */
export type Look = [tone: Tone, icon: IconName, word: string];

export function Badge({ look: [tone, icon, word], isPlain }: { look: Look; isPlain?: boolean }): VNode {
  return (
    <span class={`badge ${tone} ${isPlain ? 'plain' : ''}`}>
      <Icon name={icon} />
      {word}
    </span>
  );
}

export const STATUSES: Record<EventSummary['status'], Look> = {
  planning: ['accent', 'plan', 'Planning'],
  scheduled: ['accent', 'clock', 'Scheduled'],
  open: ['good', 'play', 'On sale'],
  paused: ['warm', 'pause', 'Paused'],
  closed: ['muted', 'stop', 'Closed'],
  failed: ['bad', 'warning', 'Failed'],
};

export const BOOKING_LOOKS: Record<Booking['status'], Look> = {
  held: ['warm', 'clock', 'Held'],
  confirmed: ['good', 'check', 'Confirmed'],
  cancelled: ['muted', 'cross', 'Cancelled'],
  released: ['muted', 'cross', 'Released'],
  expired: ['bad', 'clock', 'Hold ran out'],
};

export function lookOfBooking({ status, exchangedFor }: Booking): Look {
  return exchangedFor ? ['muted', 'plan', 'Exchanged'] : BOOKING_LOOKS[status];
}

export function StatusBadge({ status, calledOff }: EventSummary): VNode {
  return <Badge look={calledOff ? ['bad', 'cross', 'Called off'] : STATUSES[status]} />;
}
