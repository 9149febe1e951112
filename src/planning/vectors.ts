import { sumOf } from '../common/lists';

/** The fewest and smallest slots whose `tallies` reach the given ones. */
export function countsReaching(atLeast: readonly number[]): number[] {
  const counts = [...atLeast];
  for (let index = counts.length - 1, larger = 0; index >= 0; larger += counts[index--]) {
    counts[index] = Math.max(0, atLeast[index] - larger);
  }
  return counts;
}

/** Adds up one or more lists by size. */
export function sumBySize(lists: readonly (readonly number[])[]): number[] {
  return lists[0].map((_, index) => sumOf(lists, (list) => list[index]));
}

/** The people in groups that are counted by size. */
export function peopleIn(groups: readonly number[]): number {
  return groups.reduce((people, count, index) => people + count * (index + 1), 0);
}
