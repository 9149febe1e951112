type CsvValue = string | number | boolean | undefined;

/** What a spreadsheet would run as a formula, also after spaces or in full-width characters. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

function formatCell(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  // Where a spreadsheet splits at semicolons or tabs, a cell also starts after each of them.
  const text = value.replace(/[^;\t\n]+|^[\t\n]/g, (part) => (FORMULA.test(part) ? `'${part}` : part));
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV that is safe to open in a spreadsheet: text that looks like a formula gets an apostrophe before it. */
export function formatCsv(header: readonly string[], rows: readonly (readonly CsvValue[])[]): string {
  const text = [header, ...rows].map((row) => `${row.map(formatCell).join(',')}\r\n`).join('');
  // Without a byte-order mark, Excel reads UTF-8 as its own code page.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
