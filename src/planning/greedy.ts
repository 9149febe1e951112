import { type Filling, largestRoom, type Pattern, type Space } from './space';

const TIE = 1e-12;

/** For any room, the most valuable pattern within the demand: the fullest such, then that of larger groups. */
function bestPatterns(
  space: Space,
  values: readonly number[],
  demand: readonly number[],
): (room: number) => Pattern {
  const worths = new Float64Array(largestRoom(space) + 1);
  const filled = new Int32Array(worths.length);
  const copies = space.widths.map((width, index) => {
    const chosen = new Int32Array(worths.length);
    const most = values[index] > 0 ? demand[index] : 0;
    for (let room = worths.length - 1; room >= width; room--) {
      for (let count = 1, rest = room - width; count <= most && rest >= 0; count++, rest -= width) {
        const worth = worths[rest] + count * values[index];
        const fill = filled[rest] + count * width;
        if (worth < worths[room] * (fill >= filled[room] ? 1 - TIE : 1 + TIE)) continue;
        worths[room] = worth;
        filled[room] = fill;
        chosen[room] = count;
      }
    }
    return chosen;
  });
  return (room) => {
    const pattern = demand.map(() => 0);
    for (let index = pattern.length - 1; index >= 0; index--) {
      pattern[index] = copies[index][room];
      room -= pattern[index] * space.widths[index];
    }
    return pattern;
  };
}

/** Gives each run, shortest first, the most valuable pattern that the remaining demand allows. */
export function fillGreedily(space: Space, values: readonly number[], demand: readonly number[]): Filling[] {
  const left = [...demand];
  const fillings: Filling[] = [];
  let bestFor = bestPatterns(space, values, left);
  for (const { room, runs: allRuns } of space.classes) {
    for (let empty = allRuns; empty > 0;) {
      const pattern = bestFor(room);
      const runs = Math.min(
        empty,
        ...pattern.map((count, index) => (count ? Math.floor(left[index] / count) : empty)),
      );
      // A pattern found for a larger demand is still the best for as long as it can be had.
      if (runs === 0) {
        bestFor = bestPatterns(space, values, left);
        continue;
      }
      fillings.push({ room, runs, pattern });
      pattern.forEach((count, index) => (left[index] -= count * runs));
      empty -= runs;
    }
  }
  return fillings;
}
