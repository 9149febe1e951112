const ALL_BITS = 0xffff_ffff;

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/**
 * A set of places that are numbered from 0, such as the free ones of a standing area. It lists the lowest numbers
 * first, so that every server picks the same. It is a tree of bit sets: four levels cover a million places.
 */
export class FreeList {
  /** How many places are free. */
  count = 0;
  /** Level 0 has a bit for each place. Each level above has a bit for each word below it that is not zero. */
  private readonly levels: Uint32Array[] = [];

  constructor(capacity: number, { areAllFree = false } = {}) {
    let words = capacity;
    do {
      words = Math.ceil(words / 32);
      this.levels.push(new Uint32Array(words));
    } while (words > 1);
    if (areAllFree) for (let place = 0; place < capacity; place++) this.add(place);
  }

  /** The place must be in use. */
  add(place: number): void {
    this.count++;
    for (const words of this.levels) {
      words[place >> 5] |= 1 << (place & 31);
      place >>= 5;
    }
  }

  /** The place must be free. */
  remove(place: number): void {
    this.count--;
    for (const words of this.levels) {
      words[place >> 5] &= ~(1 << (place & 31));
      if (words[place >> 5] !== 0) return;
      place >>= 5;
    }
  }

  *[Symbol.iterator](): Generator<number> {
    for (let listed = 0, place = -1; listed < this.count; listed++)
      yield (place = this.nextFrom(place + 1, 0));
  }

  /** The first set bit of a level at or after `from`. There must be one. */
  private nextFrom(from: number, level: number): number {
    const words = this.levels[level];
    const rest = words[from >> 5] & (ALL_BITS << (from & 31));
    if (rest !== 0) return (from & ~31) + lowestBit(rest);
    const word = this.nextFrom((from >> 5) + 1, level + 1);
    return word * 32 + lowestBit(words[word]);
  }
}
