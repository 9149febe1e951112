// Gives each seat a character cell. Rows are straightened, since a curve in text is a staircase
// in which nobody can tell one row from the next.
import { groupBy, median } from '../common/lists';
import { type Hall, labelKey } from '../venue/hall';
import { boundsOf } from './geometry';

export interface Cell {
  line: number;
  column: number;
  seat: number;
}

/** Runs that are drawn together, on lines counted from `y`. */
interface Strip {
  section: string;
  y: number;
  cells: Cell[];
}

/** The runs of one row on one line, with a space between any two. */
function straighten(hall: Hall, runs: number[], left: number): Strip {
  const middleOf = (run: number): number => (hall.runs[run][0].x + hall.runs[run].at(-1)!.x) / 2;
  const cells: Cell[] = [];
  for (const run of runs.sort((a, b) => middleOf(a) - middleOf(b))) {
    const seats = hall.runs[run];
    const wanted = Math.round(middleOf(run) - left - (seats.length - 1) / 2);
    const start = Math.max(wanted, (cells.at(-1)?.column ?? -2) + 2);
    const isReversed = seats[0].x > seats.at(-1)!.x;
    seats.forEach((_, offset) => {
      const seat = hall.runStart[run] + (isReversed ? seats.length - 1 - offset : offset);
      cells.push({ line: 0, column: start + offset, seat });
    });
  }
  const { section, y } = hall.seats[cells[cells.length >> 1].seat];
  return { section, y, cells };
}

/** A run along a side wall, in one column. */
function standUp(hall: Hall, run: number, left: number): Strip {
  const seats = hall.runs[run];
  const bounds = boundsOf(seats);
  const column = Math.round(bounds.left + bounds.width / 2 - left);
  const isReversed = seats[0].y > seats.at(-1)!.y;
  const cells = seats.map((_, offset) => ({
    line: isReversed ? seats.length - 1 - offset : offset,
    column,
    seat: hall.runStart[run] + offset,
  }));
  return { section: seats[0].section, y: bounds.top, cells };
}

function stripsOf(hall: Hall, left: number): Strip[] {
  const isUpright = (run: number): boolean => {
    const { width, height } = boundsOf(hall.runs[run]);
    return height > 1.5 * width;
  };
  const rows = groupBy(hall.runs.keys(), (run) => labelKey({ ...hall.runs[run][0], seat: '' }));
  return [...rows.values()].flatMap((runs) =>
    runs.every((run) => isUpright(run) || hall.runs[run].length === 1) && runs.some(isUpright)
      ? runs.map((run) => standUp(hall, run, left))
      : [straighten(hall, runs, left)],
  );
}

function rowPitch(strips: Strip[]): number {
  const steps = [...groupBy(strips, ({ section }) => section).values()].flatMap((rows) =>
    rows.slice(1).map(({ y }, index) => y - rows[index].y),
  );
  return Math.min(median(steps.filter((step) => step >= 0.7)) ?? 1, 2.5);
}

/** A cell of its own for every seat; seats in adjoining cells of a line are neighbours. */
export function layOutCells(hall: Hall): Cell[] {
  const { left, top } = boundsOf(hall.seats);
  const strips = stripsOf(hall, left).sort((a, b) => a.y - b.y);
  const pitch = rowPitch(strips);
  const lowestLine = new Map<number, number>();
  return strips.flatMap(({ y, cells }) => {
    let first = Math.round((y - top) / pitch);
    for (const { column } of cells) {
      for (const near of [column - 1, column, column + 1]) {
        first = Math.max(first, (lowestLine.get(near) ?? -1) + 1);
      }
    }
    const placed = cells.map((cell) => ({ ...cell, line: cell.line + first }));
    for (const { line, column } of placed)
      lowestLine.set(column, Math.max(line, lowestLine.get(column) ?? 0));
    return placed;
  });
}

/** Cells shared by several seats, for a hall that is too large to show seat by seat. */
export function scaleCells(hall: Hall, columns: number, lines: number): Cell[] {
  const { left, top, width, height } = boundsOf(hall.seats);
  // A character is about twice as tall as it is wide.
  const across = Math.max(1, width / (columns - 1));
  const down = Math.max(2 * across, height / (lines - 1));
  return hall.seats.map(({ x, y }, seat) => ({
    line: Math.floor((y - top) / down),
    column: Math.floor((x - left) / across),
    seat,
  }));
}
