// Cells in which a spreadsheet's formula failed, such as #N/A and #REF!.
import { type Guess, quoted } from '../messages';
import { cellError, type Column } from './column';

const isError = (cell: string): boolean => cell[0] === '#' && /^#(?:N\/A|NV|[A-Z/0]+[!?])$/.test(cell);

/** Columns that only describe a seat or a buyer, so that a line can do without them. */
const DESCRIBING = ['category', 'type', 'note', 'customer'];

export function checkNoErrors(column: Column): void {
  const index = column.cells.findIndex(isError);
  if (index >= 0) throw cellError(column, index, ", which is a spreadsheet's error; correct the cell");
}

/** Refuses an error in a column that is used, or empties the cell where that changes no count. */
export function settleErrors(columns: Partial<Record<string, Column>>, guess: Guess): void {
  for (const [role, column] of Object.entries(columns)) {
    const error = column?.cells.find(isError);
    if (!column || !error) continue;
    if (!DESCRIBING.includes(role)) checkNoErrors(column);
    guess(`In ${quoted(column.name)}, errors such as ${error} were taken as empty cells.`);
    columns[role] = { ...column, cells: column.cells.map((cell) => (isError(cell) ? '' : cell)) };
  }
}
