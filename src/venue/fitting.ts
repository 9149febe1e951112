import type { Stretch } from './seating';
import type { Spacing } from './spacing';

/** How many groups of one size these stretches seat, if each takes the first place that is left. */
export function countFitting(spacing: Spacing, stretches: readonly Stretch[], size: number): number {
  const kept = new Uint16Array(spacing.seats);
  let groups = 0;
  for (const { first, length } of stretches) {
    for (let seat = first, clear = 0; seat < first + length; seat++) {
      clear = kept[seat] > 0 ? 0 : clear + 1;
      if (clear < size) continue;
      for (; clear > 0; clear--) spacing.count(seat + 1 - clear, kept, 1);
      groups++;
    }
  }
  return groups;
}
