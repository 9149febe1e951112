import type { SaleEvent } from '../event/event';
import { largestRoom, type Space, spaceOf } from './space';

export interface PatternList {
  count: number;
  /** The first of them, each as its groups' sizes from the largest down. */
  listed: number[][];
}

/** The ways to fill the runs of one length. */
export interface RunPatterns {
  seats: number;
  runs: number;
  /** The most people that such a run seats. */
  people: number;
  /** Patterns that leave no seat over. */
  full: PatternList;
  /** Patterns that seat the most people. */
  largest: PatternList;
}

/** For every room, the patterns that score highest when a group scores `scores[size - 1]`. */
class BestPatterns {
  /** `[sizes][room]`, using the smallest so many sizes. Within the limits, counts stay below 2^53. */
  private readonly best: Float64Array[];
  private readonly counts: Float64Array[];

  constructor(
    private readonly space: Space,
    private readonly scores: readonly number[],
  ) {
    this.best = [new Float64Array(largestRoom(space) + 1)];
    this.counts = [this.best[0].map(() => 1)];
    space.widths.forEach((width, index) => {
      const [best, counts] = [this.best[index].slice(), this.counts[index].slice()];
      for (let room = width; room < best.length; room++) {
        const score = best[room - width] + scores[index];
        if (score < best[room]) continue;
        counts[room] = counts[room - width] + (score === best[room] ? counts[room] : 0);
        best[room] = score;
      }
      this.best.push(best);
      this.counts.push(counts);
    });
  }

  score(room: number): number {
    return this.best.at(-1)![room];
  }

  list(room: number, most: number): PatternList {
    const listed: number[][] = [];
    // Only moves that keep the best score are followed, so the walk meets no dead end.
    const extend = (groups: number[], size: number, left: number): void => {
      if (listed.length === most) return;
      if (size === 0) return void listed.push(groups);
      const rest = left - this.space.widths[size - 1];
      const best = this.best[size];
      if (rest >= 0 && best[rest] + this.scores[size - 1] === best[left])
        extend([...groups, size], size, rest);
      if (this.best[size - 1][left] === best[left]) extend(groups, size - 1, left);
    };
    extend([], this.scores.length, room);
    return { count: this.counts.at(-1)![room], listed };
  }
}

/** Counts the full and the largest patterns for each length of run, and lists up to `most` of each. */
export function listPatterns({ hall, gap, maxGroup }: SaleEvent, most: number): RunPatterns[] {
  const space = spaceOf(
    hall.rowRuns.map(({ length }) => length),
    gap,
    maxGroup,
  );
  const fullest = new BestPatterns(space, space.widths);
  const largest = new BestPatterns(
    space,
    space.widths.map((width) => width - gap),
  );
  return space.classes.map(({ room, runs }) => ({
    seats: room - gap,
    runs,
    people: largest.score(room),
    full: fullest.score(room) === room ? fullest.list(room, most) : { count: 0, listed: [] },
    largest: largest.list(room, most),
  }));
}
