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
