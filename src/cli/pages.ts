/** Joins the pages of a list, up to `most` items. */
export async function gather<Item>(
  page: (cursor: string | undefined) => Promise<[items: Item[], next: string | null]>,
  most = Infinity,
): Promise<Item[]> {
  const all: Item[] = [];
  for (let cursor: string | null | undefined; cursor !== null && all.length < most;) {
    const [items, next] = await page(cursor);
    all.push(...items);
    cursor = next;
  }
  return all.slice(0, most);
}
