import { createHash } from 'node:crypto';

/** Random choices that are the same for one seed everywhere. */
export class Dice {
  private state: number;
  private counter = 0;

  constructor(seed: number) {
    this.state = createHash('sha256').update(String(seed)).digest().readUInt32LE() || 1;
  }

  /** From 0 up to 1, by Marsaglia's xorshift. */
  private next() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  chance(share: number) {
    return this.next() < share;
  }

  pick<T>(list: readonly T[]): T {
    return list[Math.floor(this.next() * list.length)];
  }

  /** One of the values that often, and otherwise nothing. */
  maybe<T>(share: number, ...values: T[]): T | undefined {
    return this.chance(share) ? this.pick(values) : undefined;
  }

  /** Up to `count` different items. */
  some<T>(list: readonly T[], count: number): T[] {
    return list.length === 0 ? [] : [...new Set(Array.from({ length: count }, () => this.pick(list)))];
  }

  unique(prefix: string) {
    return `${prefix}${++this.counter}`;
  }
}
