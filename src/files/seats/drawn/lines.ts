// The lines of a hall that is drawn in a sheet's cells.
import type { Row, Sheet } from '../../sheets/sheet';
import { shareOf } from '../../sheets/values';
import { fold } from '../../text';
import { numberOf } from '../labels';
import { MANIFEST_VOCABULARY } from '../manifest/headers';
import { asTyped } from '../manifest/labels';
import { bareLabel, splitName } from '../names';
import { seatsOnSofa } from '../listed';
import { STAGE } from '../words';

export interface Cell {
  place: number;
  text: string;
  /** What stands before a seat's name, as in "front:A1". */
  section?: string;
  /** What stands after it, as in "A1*" or "7 (W)". */
  note?: string;
  /** The row in a sofa's name, as in "C1-2". */
  row?: string;
}

export interface DrawnLine {
  line: number;
  /** What may be a seat or a row's label. */
  signs: Cell[];
  words: Cell[];
  /** What most of its signs are, if they show a row of seats. */
  kind?: 'marks' | 'numbers';
  isStage: boolean;
}

export const SEAT_MARK = /^[os1#*●○◯■□▪✓✔💺]$/iu;
export const WHEELCHAIR_MARK = /^(?:wc?|♿)$/iu;
export const NO_SEAT = /^[0._|–-]$/;
export const CROSS = /^[x×]$/i;

const SIGN = /^(?:\p{L}{0,3}-?\d{1,4}\p{L}?|\p{L}{1,2}|(\p{Lu})\1\1|[IVX]{3,5}|[^\p{L}\d])$/u;
/** A note before or after a seat's number or name. */
const NOTED = /^([+*#†‡^!♿]{1,2})? ?(.*?\d) ?([+*#†‡°^!♿]{1,2}|\([^()]{1,20}\))?$/u;
const AISLE = /^(?:aisle|gang|allée|pasillo|corridoio|gangpad|通路|过道|走道)$/i;
const SPELT_MARKS = new Map(Object.entries({ seat: 'o', true: '1', false: '0' }));
const LONGEST_SIGN = 60;
const LINES_TRIED = 60;
const CELLS_TRIED = 600;

export const isMark = (text: string): boolean =>
  [SEAT_MARK, WHEELCHAIR_MARK, NO_SEAT, CROSS].some((mark) => mark.test(text));

/** Whether one label may be the next seat's after another. */
export function follows(before: string, after: string): boolean {
  const [a, b] = [numberOf(before), numberOf(after)];
  return a.series === b.series && [1, 2].includes(Math.abs(a.number - b.number));
}

export const countsOn = (signs: Cell[]): boolean =>
  signs.length > 1 &&
  shareOf(signs.slice(1), ({ text }, n) => follows(signs[n].text, text)) >= 0.7 &&
  !signs.every(({ text }) => isMark(text));

function kindOf(signs: Cell[]): DrawnLine['kind'] {
  const texts = signs.map(({ text }) => text);
  if (texts.length < 2) return undefined;
  const marks = texts.filter(isMark).length;
  const numbers = texts.filter((text) => /[1-9]/.test(text));
  const steps = numbers.filter(
    (text, n) => n > 0 && follows(numbers[n - 1], text) && text !== numbers[n - 2],
  );
  const echoes = texts.filter((text, n) => text === texts[n - 1] && [...text].length <= 2);
  if (steps.length >= 2 && steps.length >= 0.6 * (numbers.length - 1)) return 'numbers';
  if (marks >= 2 && marks >= 0.6 * texts.length) return 'marks';
  return texts.length >= 4 && echoes.length >= 0.4 * texts.length ? 'marks' : undefined;
}

/** The seat or sofa in a cell that has more than its number or name. Standing alone, "Block A1" is a heading. */
function undressed(cell: string, hasNeighbour: boolean): Omit<Cell, 'place'> | undefined {
  const [, before, text, after] = (cell.length <= LONGEST_SIGN && NOTED.exec(cell)) || [];
  if (!text) return undefined;
  const note = before ?? after;
  const [, letters = '', first, last] = /^(\p{L}{1,3})?(\d+ ?[-–/+&] ?)(?:\1)?(\d+)$/u.exec(text) ?? [];
  if (seatsOnSofa(first + last)) return { text: first + last, row: letters || undefined, note };
  if (SIGN.test(text)) return { text, note };
  const [, section, mark, seat] = /^(\p{L}.*?) ?([:/_ -]) ?(\p{L}{1,3}-?\d{1,4})$/u.exec(text) ?? [];
  return seat && (hasNeighbour || mark === ':') ? { text: seat, section, note } : undefined;
}

export function drawnLine({ line, cells }: Row): DrawnLine {
  const [signs, words]: Cell[][] = [[], []];
  // Once on a line, the word is a header.
  const spellsSeats = cells.indexOf('seat') !== cells.lastIndexOf('seat');
  cells.forEach((cell, place) => {
    if (cell === '' || AISLE.test(cell)) return;
    const spelt = /^seat$/i.test(cell) && !spellsSeats ? undefined : SPELT_MARKS.get(cell.toLowerCase());
    const text = spelt ?? bareLabel(asTyped(cell.normalize('NFKC').replaceAll('\uFE0F', '')));
    const isWord =
      !SIGN.test(text) || (/^\p{Lo}+$/u.test(text) && (text.length > 1 || MANIFEST_VOCABULARY.knows(text)));
    const hasNeighbour = Boolean(cells[place - 1] || cells[place + 1]);
    const sign = isWord ? undressed(text, hasNeighbour) : { text };
    if (sign) signs.push({ ...sign, place });
    else words.push({ place, text });
  });
  // The letters of "STAGE" may have a cell each.
  const isStage =
    STAGE.test(fold(cells.join(''))) ||
    (signs.length === 0 && words.some(({ text }) => STAGE.test(fold(text))));
  // A line of a list may have a few dashes or zeros beside its words.
  const isListed = words.length > signs.length || words.some(({ text }) => splitName(text).isWorded);
  return { line, signs, words, isStage, kind: isStage || isListed ? undefined : kindOf(signs) };
}

/** Beside words, a column of nothing but dashes or zeros is a list's empty column, and no sign of a drawing. */
function withoutBlankColumns(rows: Row[]): Row[] {
  const hasWords = shareOf(rows, ({ cells }) => cells.some((cell) => /\p{L}{3}|\p{Lo}/u.test(cell))) > 0.5;
  const isBlank = Array.from(
    { length: CELLS_TRIED },
    (_, place) => hasWords && rows.every(({ cells }) => !cells[place] || NO_SEAT.test(cells[place])),
  );
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.slice(0, CELLS_TRIED).map((cell, place) => (isBlank[place] ? '' : cell)),
  }));
}

/** Whether a sheet's first lines are rows of seats, which no header explains as something else. */
export function isDrawn({ rows }: Sheet): boolean {
  const lines = withoutBlankColumns(rows.slice(0, 4 * LINES_TRIED))
    .map(drawnLine)
    .filter(({ signs, words, isStage }) => signs.length + words.length > 0 && !isStage)
    .slice(0, LINES_TRIED);
  const first = lines.findIndex(({ kind }) => kind);
  if (first < 0) return false;
  const places = new Set(lines.flatMap(({ kind, signs }) => (kind ? signs.map(({ place }) => place) : [])));
  const isHeader = ({ signs, words }: DrawnLine, index: number): boolean => {
    const names = [...signs, ...words].filter(({ place, text }) => places.has(place) && /\p{L}/u.test(text));
    // One word may stand before a row of seats, or before the letters of the columns.
    const leastWords = index === first || countsOn(signs) ? 2 : 1;
    const hasNumbers = signs.some(({ text }) => /^\d/.test(text));
    return words.length >= leastWords && names.length >= Math.max(2, places.size - 1) && !hasNumbers;
  };
  if (lines.slice(0, first + 1).some(isHeader)) return false;
  // The letters of the columns, or the grid's size, may stand above its rows.
  const body = lines.filter(
    ({ signs }, n) => n >= first || !(countsOn(signs) || (n === 0 && signs.length === 2)),
  );
  const isRow = ({ kind }: DrawnLine): boolean => kind !== undefined;
  const wide = body.filter(({ signs }) => signs.length >= 4 && !signs.some(({ text }) => seatsOnSofa(text)));
  // Short lines of a list look like seats by chance, so then all of them have to.
  return wide.length > 0
    ? shareOf(wide, isRow) >= 0.75
    : body.filter(({ signs }) => signs.length >= 2).every(isRow);
}
