// A hall drawn in a sheet's cells, with a number or a mark for each seat.
import { groupBy, sumOf } from '../../../common/lists';
import { rowLabel } from '../../../venue/grid';
import { type Guess, lineError, quoted, someOf } from '../../messages';
import type { Sheet } from '../../sheets/sheet';
import {
  type Cell,
  CROSS,
  type DrawnLine,
  drawnLine,
  isMark,
  NO_SEAT,
  SEAT_MARK,
  WHEELCHAIR_MARK,
} from './lines';
import { type DrawnRow, drawnRows } from './rows';
import {
  checkSeatCount,
  gridListing,
  type ListedSeat,
  type Listing,
  type Run,
  seatsOnSofa,
  sofaName,
  splitRuns,
} from '../listed';
import type { SeatMapOptions } from '../../seat-map-options';
import { nameAndCapacity } from '../furniture-words';
import { kindOfLabel, labelledPieces } from '../labelled-pieces';
import { isWheelchairName } from '../words';
import { takeSideBoxes } from './surroundings';
import { splitName } from '../names';
import { separateNamesakes } from '../namesakes';

/** The most filled cells that a drawing has for each seat, on average. */
const CELLS_PER_SEAT = 5;

type Reading = Partial<ListedSeat> | undefined;
type Reader = (sign: Cell, row: DrawnRow) => Reading;

const isWheelchairNote = (note: string): boolean => /^\(wc?\)$/i.test(note) || isWheelchairName(note);

function markReader(texts: string[], guess: Guess): Reader {
  const others = texts.filter((text) => !isMark(text));
  const crosses = texts.filter((text) => CROSS.test(text)).length;
  const isCrossASeat = !texts.some((text) => SEAT_MARK.test(text)) && crosses >= others.length;
  if (crosses > 0 && !isCrossASeat) guess('An x in the drawing was taken as no seat.');
  if (others.length > 0)
    guess(`Marks such as ${someOf(others)} were taken as seats, in a category of that name.`);
  return ({ text, place }, { ruler, line }) => {
    if (NO_SEAT.test(text) || (CROSS.test(text) && !isCrossASeat)) return undefined;
    if (ruler && !ruler.has(place)) throw lineError(line, `${quoted(text)} has no seat number above it`);
    const wheelchair = WHEELCHAIR_MARK.test(text) || undefined;
    return {
      seat: ruler?.get(place),
      wheelchair,
      category: others.length > 0 && !wheelchair ? text : undefined,
    };
  };
}

function numberReader(texts: string[], guess: Guess): Reader {
  const strays = texts.filter(
    (text) => !/\d/.test(text) && !NO_SEAT.test(text) && !WHEELCHAIR_MARK.test(text),
  );
  if (strays.length > 0) guess(`Among the seat numbers, ${someOf(strays)} was taken as no seat.`, 'first');
  // Where there is also a "1-1" or a "1-7", the "1-2" is row 1, seat 2.
  const hasSofas = texts.every((text) => !/^\d+-\d+$/.test(text) || seatsOnSofa(text));
  const places = new Map<number, number>();
  return ({ text, note = '', row: sofaRow }, { label, line }) => {
    if (WHEELCHAIR_MARK.test(text)) {
      places.set(line, (places.get(line) ?? 0) + 1);
      return { seat: `W${places.get(line)}`, wheelchair: true };
    }
    if (!/[1-9]/.test(text)) return undefined;
    const onSofa = text.startsWith(`${label}-`) ? undefined : seatsOnSofa(text);
    if (onSofa && hasSofas) return { row: sofaRow, seat: text, furniture: { kind: 'table', places: onSofa } };
    const wheelchair = isWheelchairNote(note) || undefined;
    const { row, seat } = splitName(text);
    if (/^\p{L}/u.test(row) && row === (label ?? row)) return { row, seat, wheelchair };
    return { seat: text, wheelchair: /^w\d+$|^\d+w$/i.test(text) || wheelchair };
  };
}

/** A run is in the section whose heading starts over it or before it. One heading for all is only a title. */
function nameSections(runs: Run[], rows: DrawnRow[]): void {
  const names = runs.map((run) => {
    const { headings } = rows[run[0].y];
    return (headings.findLast(({ place }) => place <= run.at(-1)!.x) ?? headings[0])?.text ?? '';
  });
  const isTitle = new Set(names).size === 1;
  runs.forEach((run, piece) => {
    for (const seat of run) {
      const section = seat.section || (isTitle ? '' : names[piece]);
      Object.assign(seat, { section, block: section, piece });
    }
  });
}

/** A column of letters among the numbers labels rows, so what stands on its two sides is not one row. */
function checkOneColumnOfLabels(rows: DrawnRow[]): void {
  const isLetter = ({ text }: Cell): boolean => /^\p{L}{1,2}$/u.test(text) && !isMark(text);
  const letters = rows.flatMap(({ signs, line }) =>
    signs.filter(isLetter).map((sign) => ({ ...sign, line })),
  );
  for (const column of groupBy(letters, ({ place }) => place).values()) {
    if (new Set(column.map(({ text }) => text)).size < Math.max(2, rows.length / 2)) continue;
    throw lineError(
      column[0].line,
      `${quoted(column[0].text)} looks like a row's label, but has seats or another label before it; draw each block of rows under the other, or list the seats`,
    );
  }
}

/** Takes the labels of tables and areas off the lines. One that gives no capacity may head some numbered seats. */
function takeLabelled(lines: DrawnLine[], options: SeatMapOptions, guess: Guess): ListedSeat[] {
  const labels = lines.flatMap((drawn) => {
    const found = drawn.words.filter(({ text }) => kindOfLabel(text, options));
    const [number, another] = drawn.signs.filter(({ text }) => /^\d+$/.test(text));
    // The capacity may have the next cell.
    if (found.length === 1 && !another && number?.place > found[0].place && drawn.signs.length === 1) {
      found[0].text += ` (${number.text})`;
      drawn.signs = [];
    }
    drawn.words = drawn.words.filter((word) => !found.includes(word) || !nameAndCapacity(word.text).capacity);
    return found.map(({ text }) => ({ text, line: drawn.line }));
  });
  return labelledPieces(labels, options, guess);
}

function checkFilledCells({ rows }: Sheet): void {
  // A drawing may fill every empty place with a dot or a zero.
  const filled = sumOf(rows, ({ cells }) => sumOf(cells, (cell) => Number(cell !== '')));
  checkSeatCount(filled / CELLS_PER_SEAT);
}

export function readDrawn(sheet: Sheet, options: SeatMapOptions, guess: Guess): Listing {
  checkFilledCells(sheet);
  const isFilled = ({ signs, words }: DrawnLine): boolean => signs.length + words.length > 0;
  const all = sheet.rows.map(drawnLine).filter(isFilled);
  const [pieces, boxes] = [takeLabelled(all, options, guess), takeSideBoxes(all)];
  const lines = all.filter(isFilled);
  const kinds = groupBy(lines, ({ kind }) => kind);
  const hasMarks = (kinds.get('marks')?.length ?? 0) >= (kinds.get('numbers')?.length ?? 0);
  const rows = drawnRows(lines, hasMarks, guess);
  if (!hasMarks) checkOneColumnOfLabels(rows);
  const notes = rows.flatMap(({ signs }) =>
    signs.flatMap(({ note }) => (note && !isWheelchairNote(note) ? note : [])),
  );
  if (notes.length > 0)
    guess(`Seats marked ${someOf(notes)} were taken as ordinary seats. Mark a wheelchair place with (W).`);
  const stage = lines.find(({ isStage }) => isStage);
  const isFrontLast = stage !== undefined && stage.line > rows.at(-1)!.line;
  const read = (hasMarks ? markReader : numberReader)(
    rows.flatMap(({ signs }) => signs.map(({ text }) => text)),
    guess,
  );

  const seats: ListedSeat[] = [];
  rows.forEach((drawn, y) => {
    const found = drawn.signs.flatMap((sign) => {
      const reading = read(sign, drawn);
      return reading ? [{ ...reading, section: sign.section ?? '', x: sign.place }] : [];
    });
    checkSeatCount(seats.length + found.length);
    const row =
      drawn.label ?? found.find((each) => each.row)?.row ?? rowLabel(isFrontLast ? rows.length - 1 - y : y);
    found.forEach((each, n) =>
      seats.push({
        ...each,
        block: '',
        row: each.row ?? row,
        seat: each.seat ?? String(n + 1),
        y,
        line: drawn.line,
      }),
    );
  });
  if (seats.length === 0) throw lineError(rows[0].line, 'the drawing has rows but no seats');
  // Seats in merged or spaced cells take two columns each.
  const isSpaced =
    !hasMarks && !seats.some(({ x, y }, n) => y === seats[n - 1]?.y && x === seats[n - 1].x + 1);
  const stride = isSpaced ? 2 : 1;
  const runs = splitRuns([seats], (a, b) => a.y !== b.y || b.x !== a.x + stride);
  nameSections(runs, rows);
  for (const seat of seats) seat.x /= stride;
  for (const sofa of seats) if (sofa.furniture) sofa.row = sofaName(sofa.row, sofa.seat);
  separateNamesakes(seats, 0, guess);
  guess(
    `The cells were read as a drawing of the hall, with a ${hasMarks ? 'mark' : 'number'} for each seat.`,
  );
  const listing = gridListing('drawn sheet', runs, stage && (isFrontLast ? rows.length : -1));
  // A box's chairs would cover the rows beside it, so it gets no position.
  for (const seat of boxes) {
    const y = Math.max(
      0,
      rows.findLastIndex(({ line }) => line <= seat.line),
    );
    Object.assign(seat, { x: seat.x / stride, y, furniture: { kind: 'table', hasPosition: false } });
  }
  const boxRuns = [...groupBy(boxes, ({ row }) => row).values()];
  return { ...listing, seats: [...seats, ...boxes, ...pieces], runs: [...runs, ...boxRuns] };
}
