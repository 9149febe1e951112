import { counted, fileError } from '../messages';

export interface Row {
  line: number;
  cells: string[];
}

export interface Sheet {
  name: string;
  rows: Row[];
}

/** The header is looked for this far down. */
export const HEADER_LINES = 50;

export const MOST_CELLS = 20_000_000;

/** Refuses a sheet that is too large, before it is built in memory. */
export function checkExtent(lines: number, cells: number, mostLines: number): void {
  if (lines > mostLines)
    throw fileError(`the sheet is past the limit of ${counted(mostLines, 'line')}`, 'limit');
  if (cells > MOST_CELLS)
    throw fileError(`the sheet is past the limit of ${counted(MOST_CELLS, 'cell')}`, 'limit');
}
