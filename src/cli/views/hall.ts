import type { Marking } from '../../drawing/marks';
import { drawText } from '../../drawing/text';
import type { Hall } from '../../venue/hall';

const PIPED_COLUMNS = 120;

/** Draws a hall on standard output, as wide and as colourful as it allows. */
export function printHall(hall: Hall, marking: Marking): void {
  const { isTTY, columns } = process.stdout;
  const color = isTTY && process.stdout.hasColors(256);
  console.log(drawText(hall, marking, { columns: columns || PIPED_COLUMNS, color }));
}
