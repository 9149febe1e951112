// A hall drawn in a sheet's cells, with a number or a mark for each seat.
import { groupBy } from '../../../common/lists';
import { rowLabel } from '../../../venue/grid';
import { type Guess, lineError, quoted, someOf } from '../../messages';
import type { Sheet } from '../../sheets/sheet';
import { type Cell, CROSS, drawnLine, isMark, NO_SEAT, SEAT_MARK, WHEELCHAIR_MARK } from './lines';
import { type DrawnRow, drawnRows } from './rows';
import { checkSeatCount, gridListing, type ListedSeat, type Listing, type Run, splitRuns } from '../listed';
import { splitName } from '../names';
import { separateNamesakes } from '../namesakes';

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
  const places = new Map<number, number>();
  return ({ text }, { label, line }) => {
    if (WHEELCHAIR_MARK.test(text)) {
      places.set(line, (places.get(line) ?? 0) + 1);
      return { seat: `W${places.get(line)}`, wheelchair: true };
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
  const rows = drawnRows(lines, hasMarks, guess);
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
  const isSpaced =
    !hasMarks && !seats.some(({ x, y }, n) => y === seats[n - 1]?.y && x === seats[n - 1].x + 1);
  const stride = isSpaced ? 2 : 1;
  const runs = splitRuns([seats], (a, b) => a.y !== b.y || b.x !== a.x + stride);
  nameSections(runs, rows);
  for (const seat of seats) seat.x /= stride;
  separateNamesakes(seats, 0, guess);
  guess(
    `The cells were read as a drawing of the hall, with a ${hasMarks ? 'mark' : 'number'} for each seat.`,
  );
  return gridListing('drawn sheet', runs, stage && (isFrontLast ? rows.length : -1));
}
