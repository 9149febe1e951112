import { parse } from 'csv-parse/sync';
import { messageOf } from '../../errors';
import { bestOf, sumOf } from '../../common/lists';
import { lineError } from '../messages';
import { occurrences } from '../text';
import { checkExtent, checkWidth, HEADER_LINES, MOST_CELLS, type Row } from './sheet';

const DELIMITERS = [',', ';', '\t', '|', '，'];
/** A line such as +---+---+ in a table that is drawn in text. */
const RULE = /^ *[+|] ?:?[-=]{3}[-=+|: ]*$/gm;
const HEAD_CHARACTERS = 2 ** 16;

function split(text: string, delimiter: string, to?: number): string[][] {
  return parse(text, { delimiter, to, record_delimiter: '\n', relax_column_count: true, relax_quotes: true });
}

const linesIn = (cells: string[]): number =>
  cells.reduce((count, cell) => count + occurrences(cell, '\n'), 1);

/** The delimiter that gives the best header; where that does not tell, the one that cuts most lines alike. */
function delimiterOf(text: string, scoreHeader: (cells: string[]) => number): string {
  const lines = text
    .slice(0, HEAD_CHARACTERS)
    .split('\n', HEADER_LINES)
    .filter((line) => line.trim() !== '');
  const scoreOf = (delimiter: string): number => {
    const widths = lines.map((line) => occurrences(line.replace(/"[^"]*"/g, ''), delimiter));
    const scores = lines.map((line, n) => {
      const cells = line.replaceAll('"', '').split(delimiter);
      const isCut = widths[n] > 0 || !DELIMITERS.some((other) => line.includes(other));
      const alike = isCut ? widths.filter((width) => width === widths[n]).length / lines.length : 0;
      // Commas also stand within names and numbers; the others hardly ever do.
      const weight = widths[n] === 0 ? 0.3 : delimiter === ',' ? 0.5 : 0.6;
      return scoreHeader(cells.map((cell) => cell.trim())) + weight * alike;
    });
    return Math.max(...scores);
  };
  return /^"?sep=(.)"?\n/i.exec(text)?.[1] ?? bestOf(DELIMITERS, scoreOf);
}

/** The rows of CSV or TSV, each with the line that it starts on. */
export function parseDelimited(
  written: string,
  mostLines: number,
  scoreHeader: (cells: string[]) => number,
): Row[] {
  const text = written.replace(RULE, '');
  const delimiter = delimiterOf(text, scoreHeader);
  const lineCount = occurrences(text, '\n', mostLines);
  checkExtent(lineCount, 0, mostLines);
  checkExtent(0, lineCount + occurrences(text, delimiter, MOST_CELLS), mostLines);
  for (const line of text.split('\n')) checkWidth(1 + occurrences(line, delimiter));
  const edge = `[${delimiter.replace(/[\\\]^-]/, '\\$&')}\\n]`;
  // A quote counts as one only at the very edge of its cell.
  const tight = text.replace(new RegExp(`(?<=^|${edge}) +(?=")|(?<=") +(?=${edge})`, 'g'), '');
  let records: string[][];
  try {
    records = split(tight, delimiter);
  } catch (error) {
    const { code, records: whole } = error as { code: string; records: number };
    throw lineError(
      1 + (whole > 0 ? sumOf(split(tight, delimiter, whole), linesIn) : 0),
      code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : messageOf(error),
    );
  }
  let line = 1;
  return records.map((cells) => {
    checkWidth(cells.length);
    const row = { line, cells };
    line += linesIn(cells);
    return row;
  });
}
