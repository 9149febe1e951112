/** The lower of the two middle values where there are two; none for an empty list. */
export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

/** Lists the items of each key, with the keys in the order first seen. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/** The first of the items with the highest score. The list is not empty. */
export function bestOf<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item {
  const scores = items.map(scoreOf);
  return items[scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0)];
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

/** From counts by size, the counts of each size and all larger ones. */
export function tallies(counts: readonly number[]): number[] {
  const atLeast = [...counts];
  for (let index = counts.length - 2; index >= 0; index--) atLeast[index] += atLeast[index + 1];
  return atLeast;
}

const ROOTS = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53].map(Math.sqrt);

/** A quick map key for counts by size. No whole multiples of the roots of primes cancel, so keys differ. */
export function keyOfCounts(counts: ArrayLike<number>): number {
  return dot(counts, ROOTS);
}
