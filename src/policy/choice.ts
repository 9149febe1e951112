import type { Explanation } from './explain';
import type { Place } from './room/free-room';
import type { Verdict } from './verdict';
import type { View } from './view';
import type { Zone } from './zone';

/** What a policy makes of a group that fits in a zone. */
export interface Choice extends Pick<Explanation, 'rule' | 'cost'> {
  isWanted: boolean;
  /** Where the group would sit, and the larger slot that it would take; worked out only if it is seated. */
  seat(): { place: Place; slotSize?: number };
}

/** One of the five policies. `view` costs time, so it is made only when asked for. */
export type Strategy = (zone: Zone, size: number, view: () => View) => Choice;

/** Room that costs less than this share of a group's value is not needed, whatever the plan laid out there. */
const NEEDED_SHARE = 0.5;

/** For a policy that chooses places by their cost, not by the layout: whether that place makes an upgrade. */
export function seatAtCost(
  { event, slots }: Zone,
  place: Place,
  size: number,
  cost: number,
): ReturnType<Choice['seat']> {
  const isNeeded = cost > NEEDED_SHARE * event.values[size - 1];
  return { place, slotSize: isNeeded ? slots.upgradeAt(place, size) : undefined };
}

function explanationOf({ rule, cost }: Choice, value: number): Explanation {
  if (cost === undefined) return { rule, value };
  return { rule, value, cost: Math.max(0, Math.round(cost * 1000) / 1000) };
}

export function seated(choice: Choice, value: number): Verdict {
  const { place, slotSize } = choice.seat();
  const explanation = explanationOf(choice, value);
  if (!choice.isWanted) explanation.forced = true;
  return slotSize === undefined
    ? { outcome: 'accept', first: place.first, explanation }
    : { outcome: 'upgrade', first: place.first, slotSize, explanation };
}

/** With no choice, nothing fits. */
export function refused(choice: Choice | undefined, value: number): Verdict {
  return choice
    ? { outcome: 'reject', reason: 'reserved', explanation: explanationOf(choice, value) }
    : { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
}
