import { cellError, type Column } from './column';

/** A number as written with a decimal point, and with a decimal comma. */
const POINT = /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const COMMA = /^[-+]?(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?(?:e[-+]?\d+)?$/i;

/**
 * Reads a column of numbers; an empty cell gives none. The whole column tells whether a comma marks
 * decimals or thousands, and where it cannot, that is an error.
 */
export function numbersOf(column: Column): (number | undefined)[] {
  const cells = column.cells.map((cell) =>
    /^[\d.]*$/.test(cell) ? cell : cell.normalize('NFKC').replace('−', '-'),
  );
  const hasCommas = cells.some((cell) => COMMA.test(cell) && !POINT.test(cell));
  const isSettled = hasCommas || cells.some((cell) => POINT.test(cell) && !COMMA.test(cell));
  return cells.map((cell, index) => {
    if (cell === '') return undefined;
    if (!isSettled && cell.includes(',') && POINT.test(cell)) {
      throw cellError(column, index, ', where the comma may mark decimals or thousands; write it without');
    }
    const isCommaStyle = hasCommas && COMMA.test(cell);
    const value = Number(
      isCommaStyle ? cell.replace(/[. '’]/g, '').replace(',', '.') : cell.replace(/[, '’]/g, ''),
    );
    if ((isCommaStyle || POINT.test(cell)) && Number.isFinite(value)) return value;
    throw cellError(column, index, '; it should be a number');
  });
}

/** Reads a column in which every cell should be a whole number, `least` or more. */
export function wholeNumbersOf(column: Column, least = -Infinity): number[] {
  return numbersOf(column).map((value, index) => {
    if (value !== undefined && Number.isSafeInteger(value) && value >= least) return value;
    throw cellError(
      column,
      index,
      `; it should be a whole number${least > -Infinity ? `, ${least} or more` : ''}`,
    );
  });
}
