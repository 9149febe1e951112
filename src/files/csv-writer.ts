type CsvValue = string | number | boolean | undefined;

/**
 * What a spreadsheet would run as a formula, also after spaces or in full-width characters. One that has an apostrophe
 * of its own gets another, so that taking one off always gives the text back.
 */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Most cells, and far quicker to tell. */
const PLAIN = /^(\w[\w :.-]*(?<! ))?$/;

function formatCell(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  if (PLAIN.test(value)) return value;
  // Where a spreadsheet splits at semicolons or tabs, a cell also starts after each of them.
  const text = value.replace(/[^;\t\n]+|^[\t\n]/g, (part) => (FORMULA.test(part) ? `'${part}` : part));
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvCells(cells: readonly CsvValue[]): string {
  return cells.map(formatCell).join(',');
}

export function csvLine(row: readonly CsvValue[]): string {
  return `${csvCells(row)}\r\n`;
}

/** Without a byte-order mark, Excel reads UTF-8 as its own code page. */
export function byteOrderMarkFor(text: string): string {
  return /\P{ASCII}/u.test(text) ? '\uFEFF' : '';
}

/** CSV that is safe to open in a spreadsheet: text that looks like a formula gets an apostrophe before it. */
export function formatCsv(header: readonly string[], rows: readonly (readonly CsvValue[])[]): string {
  const text = [header, ...rows].map(csvLine).join('');
  return byteOrderMarkFor(text) + text;
}
