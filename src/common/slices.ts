// Long work is written as a generator that yields wherever it may be interrupted. A server runs it in slices, so that
// other events need not wait for it, and everybody else runs it at once.

export type Sliceable<Result = void> = Generator<void, Result>;

/** A way to run such work: `atOnce`, or in a server's slices. */
export type Pace = <Result>(work: Sliceable<Result>) => Result | Promise<Result>;

/** Yielding costs more than a small item does. Raising this makes long work quicker, and its slices less even. */
const ITEMS_PER_YIELD = 200;

export function atOnce<Result>(work: Sliceable<Result>): Result {
  for (let next = work.next(); ; next = work.next()) if (next.done) return next.value;
}

export function* eachInSlices<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Sliceable {
  let index = 0;
  for (const item of items) {
    visit(item, index);
    if (++index % ITEMS_PER_YIELD === 0) yield;
  }
}

export function* mapInSlices<Item, Result>(
  items: Iterable<Item>,
  resultOf: (item: Item, index: number) => Result,
): Sliceable<Result[]> {
  const results: Result[] = [];
  yield* eachInSlices(items, (item, index) => results.push(resultOf(item, index)));
  return results;
}

export function* haveSameJson(one: unknown, other: unknown): Sliceable<boolean> {
  yield;
  const json = JSON.stringify(one);
  yield;
  return json === JSON.stringify(other);
}
