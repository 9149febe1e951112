// Long work is written as a generator that yields between its steps. A server runs it in slices, so that other
// events need not wait for it, and everybody else runs it at once.

export type Steps<Result = void> = Generator<void, Result>;

/** A way to run steps: `atOnce`, or in a server's slices. */
export type Pace = <Result>(steps: Steps<Result>) => Result | Promise<Result>;

/** Yielding costs more than a small step does, so so many items make one step. */
const ITEMS_PER_STEP = 200;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

export function* eachInSteps<Item>(items: Iterable<Item>, visit: (item: Item, index: number) => void): Steps {
  let index = 0;
  for (const item of items) {
    visit(item, index);
    if (++index % ITEMS_PER_STEP === 0) yield;
  }
}

export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  resultOf: (item: Item, index: number) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  yield* eachInSteps(items, (item, index) => results.push(resultOf(item, index)));
  return results;
}

export function* haveSameJson(one: unknown, other: unknown): Steps<boolean> {
  yield;
  const json = JSON.stringify(one);
  yield;
  return json === JSON.stringify(other);
}
