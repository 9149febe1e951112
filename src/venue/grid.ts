import type { Seat } from './schema';

/** A to Z, then AA, AB. */
export function rowLabel(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : rowLabel(Math.floor(index / 26) - 1) + letter;
}

/** The runs of a grid of `o`, `w` and `.`; seats count from 1 in each row, across aisles. */
export function runsOfGrid(grid: readonly string[]): Seat[][] {
  return grid.flatMap((line, y) => {
    const row = rowLabel(y);
    let number = 0;
    return [...line.matchAll(/[ow]+/g)].map((run) =>
      [...run[0]].map((mark, offset): Seat => {
        const seat: Seat = { section: '', row, seat: String(++number), x: run.index + offset, y };
        if (mark === 'w') seat.wheelchair = true;
        return seat;
      }),
    );
  });
}
