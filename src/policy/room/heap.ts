export interface Ranked {
  /** Less is better; `first` settles ties. */
  readonly score: number;
  readonly first: number;
}

export function isBetter(one: Ranked, other: Ranked): boolean {
  return one.score < other.score || (one.score === other.score && one.first < other.first);
}

/** A binary heap with the best item on top. */
export class Heap<Item extends Ranked> {
  private readonly items: Item[] = [];

  get top(): Item | undefined {
    return this.items[0];
  }

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && isBetter(item, items[(at - 1) >> 1]); at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): void {
    const { items } = this;
    const last = items.pop();
    if (!last || items.length === 0) return;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && isBetter(items[child + 1], items[child])) child++;
      if (!isBetter(items[child], last)) break;
      items[at] = items[child];
    }
    items[at] = last;
  }
}
