import { rowLabel } from '../../../venue/grid';
import { type Guess, lineError, quoted } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { kindOfLabel, labelledPieces } from '../labelled-pieces';
import { fold } from '../../text';
import { checkSeatCount, gridListing, type ListedSeat, type Listing, splitRuns } from '../listed';
import { STAGE } from '../words';

const MARKS = /^[osw1#*x0._\- ]+$/i;
/** A row's name before its marks, as in "A: oo..oo" or "12 oo..oo". */
const NAME = /^ *([A-Za-z]{1,3}|\d{1,3})(?: *[:|] ?| )/;
const SAMPLE_CHARACTERS = 2 ** 14;

interface Line {
  line: number;
  name?: string;
  marks: string;
}

const isStage = (text: string): boolean => text.length < 200 && STAGE.test(fold(text));
const isRemark = (text: string): boolean => isStage(text) || /^# .*[a-np-rt-vyz]/i.test(text);
const isRow = (text: string): boolean => MARKS.test(text) || MARKS.test(text.replace(NAME, ''));

/**
 * An instance of Utrecht University's cinema-seating problem: the numbers of rows and columns, the rows in
 * ones and zeros, and then the groups. Gives the text with only the rows left, each on its own line.
 */
export function cinemaRows(text: string, guess: Guess): string | undefined {
  const [head, height, width] = /^\s*([1-9]\d*)\s+([1-9]\d*) *\n/.exec(text) ?? [];
  if (!head) return undefined;
  const lines = text
    .slice(head.length)
    .split('\n')
    .map((line) => line.trim());
  const filled = [...lines.keys()].filter((index) => lines[index] !== '');
  const [rows, rest] = [filled.slice(0, Number(height)), filled.slice(Number(height))];
  const groups = lines[rest[0]] ?? '';
  const areRows = rows.length === Number(height) && rows.every((index) => /^[01]+$/.test(lines[index]));
  const isClosed = /^\d+(\s+\d+)+$/.test(groups) || (/^\d$/.test(groups) && Number(width) > 1);
  if (!areRows || !isClosed) return undefined;
  const above = head.replace(/[^\n]/g, '');
  guess(
    `Line ${above.length + rest[0] + 1} lists the groups of a cinema instance, and was not read as a row.`,
  );
  return above + lines.slice(0, rest[0]).join('\n');
}

/** Whether most of a text's first lines are rows of marks. */
export function isTextGrid(text: string): boolean {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .split('\n')
    .map((line) => line.trim());
  const telling = lines.filter((line) => line !== '' && !isRemark(line));
  const rows = telling.filter((line) => isRow(line) && !/^\d$/.test(line));
  return 2 * rows.length >= telling.length && rows.length > 0;
}

/** A title is words, a rule or the grid's size. A first row with a slip in it is none of these. */
function withoutTitle(lines: Line[]): Line[] {
  const isTitle = (text: string): boolean => {
    if (/^\d+( \d+)?$/.test(text))
      return /[2-9]/.test(text) || text.length < Math.min(3, lines.at(-1)!.marks.length);
    const others = text.replace(/[osw1#*x0._\- ]/gi, '').length;
    return /^[-=_]+$/.test(text) || (!isRow(text) && others > 0.3 * text.length);
  };
  return lines.slice(
    Math.max(
      0,
      lines.findIndex(({ marks }) => !isTitle(marks)),
    ),
  );
}

/** Takes off the rows' names, if they have them, and the spaces of a grid that has one after every mark. */
function rowsOf(lines: Line[]): Line[] {
  const hasNames =
    lines.every(({ marks }) => NAME.test(marks)) && lines.some(({ marks }) => !MARKS.test(marks));
  const width = hasNames
    ? lines.reduce((least, { marks }) => Math.min(least, NAME.exec(marks)![0].length), Infinity)
    : 0;
  const rows = lines.map(({ line, marks }) => {
    const name = hasNames ? NAME.exec(marks)! : undefined;
    return {
      line,
      name: name?.[1],
      marks: name ? ' '.repeat(name[0].length - width) + marks.slice(name[0].length) : marks,
    };
  });
  if (rows.some(({ marks }) => /\S\S/.test(marks))) return rows;
  return rows.map((row) => ({ ...row, marks: row.marks.replace(/(.) ?/g, '$1') }));
}

/** Reads a line per row, front row first unless a line under them says where the stage is. */
export function readTextGrid(text: string, options: SeatMapOptions, guess: Guess): Listing {
  const lines = text.split('\n').map((marks, index) => ({ line: index + 1, marks: marks.trimEnd() }));
  const filled = lines.filter(({ marks }) => marks !== '' && !isRemark(marks));
  const isLabel = ({ marks }: Line): boolean =>
    !MARKS.test(marks) && kindOfLabel(marks.trim(), options) !== undefined;
  const labels = filled.filter(isLabel).map(({ line, marks }) => ({ line, text: marks.trim() }));
  const rows = rowsOf(withoutTitle(filled.filter((line) => !isLabel(line))));
  const isFrontLast = lines.some(({ line, marks }) => line > rows.at(-1)!.line && isStage(marks));
  const hasBoth =
    rows.some(({ marks }) => /x/i.test(marks)) && rows.some(({ marks }) => /[os1#*]/i.test(marks));
  if (hasBoth) guess('An x in the grid was taken as no seat.');

  const seats: ListedSeat[] = [];
  rows.forEach(({ line, name, marks }, y) => {
    const stray = /[^osw1#*x0._\- ]/iu.exec(marks)?.[0];
    if (stray) throw lineError(line, `${quoted(stray)} should be o (seat), w (wheelchair place) or . (none)`);
    const row = name ?? rowLabel(isFrontLast ? rows.length - 1 - y : y);
    const before = seats.length;
    for (const { 0: mark, index: x } of marks.matchAll(hasBoth ? /[osw1#*]/gi : /[osw1#*x]/gi)) {
      const seat = String(seats.length - before + 1);
      checkSeatCount(
        seats.push({ section: '', block: '', row, seat, x, y, wheelchair: /w/i.test(mark), line }),
      );
    }
  });
  if (seats.length === 0) throw lineError(rows[0].line, 'the grid has rows but no seats; a seat is an o');
  const runs = splitRuns([seats], (a, b) => a.y !== b.y || b.x !== a.x + 1);
  const listing = gridListing('text grid', runs, isFrontLast ? rows.length : undefined);
  return { ...listing, seats: [...seats, ...labelledPieces(labels, options, guess)] };
}
