// A hall drawn in a sheet's cells, with a number or a mark for each seat.
import { groupBy } from '../../lists';
import { rowLabel } from '../../venue/grid';
import { counted, fileError, type Guess, lineError, quoted, someOf } from '../messages';
import type { Sheet } from '../table/sheet';
import { shareOf } from '../table/values';
import {
  type Cell,
  CROSS,
  type DrawnLine,
  drawnLine,
  follows,
  isMark,
  NO_SEAT,
  SEAT_MARK,
  WHEELCHAIR_MARK,
} from './drawn-lines';
import { checkSeatCount, gridListing, type ListedSeat, type Listing, type Run, splitRuns } from './listed';
import { MANIFEST_VOCABULARY } from './manifest-headers';
import { separateNamesakes } from './namesakes';
import { splitName } from './names';

interface DrawnRow extends DrawnLine {
  /** The names of the sections above it, from left to right. */
  headings: Cell[];
  /** The seat numbers above it, by column. */
  ruler?: Map<number, string>;
  label?: string;
}

const textAt = ({ signs }: DrawnLine, place: number): string | undefined =>
  signs.find((sign) => sign.place === place)?.text;

const countsOn = (signs: Cell[]): boolean =>
  signs.length > 1 &&
  shareOf(signs.slice(1), ({ text }, n) => follows(signs[n].text, text)) >= 0.7 &&
  !signs.every(({ text }) => isMark(text));

const isHeaderWord = ({ text }: Cell): boolean =>
  MANIFEST_VOCABULARY.means(text, 'row', 'seat', 'count', 'section');

/** Sorts the lines into rows of seats, the headings and numbers above them, and the rest. */
function rowsOf(lines: DrawnLine[], hasMarks: boolean, guess: Guess): DrawnRow[] {
  const rows: DrawnRow[] = [];
  const others: number[] = [];
  let [headings, ruler]: [Cell[], DrawnRow['ruler']] = [[], undefined];
  for (const line of lines) {
    const { signs, words, kind, isStage } = line;
    if (isStage) continue;
    if (signs.length === 0) {
      if (words.filter(isHeaderWord).length < 2) headings = words;
    } else if (countsOn(signs) && (hasMarks || (rows.length === 0 && words.some(isHeaderWord)))) {
      ruler = new Map(signs.map(({ place, text }) => [place, text]));
    } else if (kind || (words.length === 0 && signs.length > 1)) {
      if (words[0]?.place < signs[0].place) headings = [words[0]];
      rows.push({ ...line, headings, ruler });
    } else others.push(line.line);
  }
  if (others.length > 0)
    guess(`Left out ${counted(others.length, 'line')} with no row of seats; the first is line ${others[0]}.`);
  return rows;
}

/** A column of labels has another on each row, and is no part of the seats beside it. */
function holdsLabels(rows: DrawnRow[], place: number, hasMarks: boolean): boolean {
  const labelled = rows.filter((row) => textAt(row, place));
  const labels = labelled.map((row) => textAt(row, place)!);
  if (labels.length < Math.max(rows.length - 2, 0.6 * rows.length)) return false;
  const repeats = (label: string, n: number): boolean =>
    label === labels[n - 1] && labelled[n].headings === labelled[n - 1].headings;
  if (shareOf(labels, repeats) > 0.2) return false;
  if (hasMarks) {
    const inside = new Set(
      rows.flatMap(({ signs }) => signs.flatMap((sign) => (sign.place === place ? [] : sign.text))),
    );
    const isAlone = rows.some(({ ruler }) => ruler && !ruler.has(place));
    return (
      isAlone ||
      labels.some(
        (label) => !isMark(label) && (/^\p{L}+$/u.test(label) || label.length < 4) && !inside.has(label),
      ) ||
      (labels.length > 2 && new Set(labels).size === labels.length)
    );
  }
  const isSeat = ({ signs }: DrawnRow): boolean => {
    const at = signs.findIndex((sign) => sign.place === place);
    return [signs[at - 1], signs[at + 1]].some((other) => other && follows(other.text, signs[at].text));
  };
  return !labelled.every(isSeat);
}

/** Takes the rows' labels off them, on either side or between blocks, and a count of seats at their end. */
function withLabels(rows: DrawnRow[], hasMarks: boolean): DrawnRow[] {
  const places = [...new Set(rows.flatMap(({ signs }) => signs.map(({ place }) => place)))].sort(
    (a, b) => a - b,
  );
  const last = places.at(-1)!;
  const isTotal = ({ signs }: DrawnRow): boolean => {
    const seats = signs.slice(0, -1).filter(({ text }) => !NO_SEAT.test(text));
    const end = signs.at(-1)!;
    return (
      end.place === last &&
      [seats.length, seats.length - 1].includes(Number(end.text)) &&
      !follows(signs.at(-2)?.text ?? '', end.text)
    );
  };
  const totals =
    rows.every(isTotal) && rows.some(({ signs }) => signs.at(-1)!.text !== '1') ? last : undefined;
  const labels = [places[0], last].find((place) => place !== totals && holdsLabels(rows, place, hasMarks));
  const labelled = rows.flatMap((row, index) => {
    const label = labels === undefined ? undefined : textAt(row, labels);
    if (label !== undefined || labels === undefined) return { ...row, label };
    // Above or below the rows, numbers with no label are those of the columns.
    if (index === 0 || index === rows.length - 1) return countsOn(row.signs) ? [] : missingLabel(row);
    return missingLabel(row);
  });
  const echoes = groupBy(
    labelled.flatMap(({ signs, label }) => signs.filter(({ text }) => text === label)),
    ({ place }) => place,
  );
  const isLabel = (place: number): boolean =>
    place === labels || (labelled.length > 1 && echoes.get(place)?.length === labelled.length);
  return labelled.map((row) => ({
    ...row,
    signs: row.signs.filter(({ place }) => place !== totals && !isLabel(place)),
  }));
}

function missingLabel({ line }: DrawnRow): never {
  throw lineError(line, 'this row has no label, though the others have one');
}

type Reading = Partial<ListedSeat> | undefined;
type Reader = (sign: Cell, row: DrawnRow) => Reading;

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
  if (strays.length > 0) guess(`Among the seat numbers, ${someOf(strays)} was taken as no seat.`);
  return ({ text, place }, { label, signs }) => {
    if (WHEELCHAIR_MARK.test(text)) {
      const before = signs.filter((sign) => sign.place < place && WHEELCHAIR_MARK.test(sign.text));
      return { seat: `W${before.length + 1}`, wheelchair: true };
    }
    if (!/[1-9]/.test(text)) return undefined;
    const { row, seat } = splitName(text);
    if (/^\p{L}/u.test(row) && row === (label ?? row)) return { row, seat };
    return { seat: text, wheelchair: /^w\d+$|^\d+w$/i.test(text) || undefined };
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
    const section = isTitle ? '' : names[piece];
    for (const seat of run) Object.assign(seat, { section, block: section, piece });
  });
}

export function readDrawn(sheet: Sheet, guess: Guess): Listing {
  const lines = sheet.rows.map(drawnLine).filter(({ signs, words }) => signs.length + words.length > 0);
  const kinds = groupBy(lines, ({ kind }) => kind);
  const hasMarks = (kinds.get('marks')?.length ?? 0) >= (kinds.get('numbers')?.length ?? 0);
  const listed = rowsOf(lines, hasMarks, guess);
  if (listed.length === 0) throw fileError('the sheet has seat numbers but no rows under them');
  const rows = withLabels(listed, hasMarks);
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
      return reading ? [{ ...reading, x: sign.place }] : [];
    });
    checkSeatCount(seats.length + found.length);
    const row =
      drawn.label ?? found.find((each) => each.row)?.row ?? rowLabel(isFrontLast ? rows.length - 1 - y : y);
    found.forEach((each, n) =>
      seats.push({
        ...each,
        section: '',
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
  if (!hasMarks && !seats.some((seat, n) => seat.y === seats[n - 1]?.y && seat.x === seats[n - 1].x + 1))
    for (const seat of seats) seat.x /= 2;
  const runs = splitRuns([seats], (a, b) => a.y !== b.y || b.x !== a.x + 1);
  nameSections(runs, rows);
  separateNamesakes(seats, 0, guess);
  guess(
    `The cells were read as a drawing of the hall, with a ${hasMarks ? 'mark' : 'number'} for each seat.`,
  );
  return gridListing('drawn sheet', runs, stage && (isFrontLast ? rows.length : -1));
}
