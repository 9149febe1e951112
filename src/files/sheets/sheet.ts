import { counted, fileError } from '../messages';

export interface Row {
  line: number;
  cells: string[];
}

export interface Sheet {
  name: string;
  rows: Row[];
  isHidden?: boolean;
  /** A program wrote it, so a cell such as #N/A is somebody's text and no failed formula. */
  isExact?: boolean;
}

/** The header is looked for this far down. */
export const HEADER_LINES = 50;

export const MOST_CELLS = 20_000_000;
/** As many columns as a spreadsheet has. */
const WIDEST_LINE = 16_384;

/** Refuses a sheet that is too large, before it is built in memory. */
export function checkExtent(lines: number, cells: number, mostLines: number): void {
  if (lines > mostLines)
    throw fileError(`the sheet is past the limit of ${counted(mostLines, 'line')}`, 'limit');
  if (cells > MOST_CELLS)
    throw fileError(`the sheet is past the limit of ${counted(MOST_CELLS, 'cell')}`, 'limit');
}

export function checkWidth(columns: number): void {
  if (columns > WIDEST_LINE)
    throw fileError(`a line is past the limit of ${counted(WIDEST_LINE, 'cell')}`, 'limit');
}
