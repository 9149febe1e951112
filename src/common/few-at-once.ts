/**
 * Does some work for each item, in order, with at most `most` under way at a time.
 * A failure does not stop the other items: the first is thrown once all have been tried.
 */
export async function fewAtOnce<Item>(
  items: readonly Item[],
  most: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const failures: unknown[] = [];
  const remaining = items.values();
  async function workThrough(): Promise<void> {
    for (const item of remaining) await work(item).catch((error: unknown) => failures.push(error));
  }
  await Promise.all(Array.from({ length: Math.min(most, items.length) }, workThrough));
  if (failures.length > 0) throw failures[0];
}
