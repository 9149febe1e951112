import type { Thresholds } from '../plan/thresholds';

/** The expected value lost by giving up `width` of the capacity, with this many requests to come. */
export function pooledCost(
  thresholds: Thresholds,
  capacity: number,
  width: number,
  requests: number,
): number {
  let level = thresholds[0];
  for (let next = 1; capacity > level.capacity * level.scale && next < thresholds.length; next++) {
    level = thresholds[next];
  }
  const { scale, marks, worth } = level;
  const room = Math.min(level.capacity, Math.round(capacity / scale));
  if (width > room) return Infinity;

  // Interpolates between the two rows whose numbers of requests lie on either side.
  const time = Math.min(requests / scale, marks.at(-1)!);
  let [before, after] = [0, marks.length - 1];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (marks[middle] <= time) before = middle;
    else after = middle;
  }
  const span = scale === 1 ? width : level.smoothing;
  const costAt = (mark: number): number => {
    const at = mark * (level.capacity + 1) + room;
    return ((worth[at] - worth[at - span]) * width) / span;
  };
  const part = (time - marks[before]) / (marks[after] - marks[before]);
  return (1 - part) * costAt(before) + part * costAt(after);
}
