import { LIMITS } from '../../../limits';
import { counted, type Guess, lineError, quoted } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { cellError, type Column, linesOf, tellColumns } from '../../sheets/column';
import { numbersOf } from '../../sheets/numbers';
import { type RecordsKind, recordsOf } from '../../sheets/read';
import type { Sheet } from '../../sheets/sheet';
import type { Records } from '../../sheets/records';
import { checkSeatCount, type ListedSeat, type Listing } from '../listed';
import { type MANIFEST_HEADERS, MANIFEST_VOCABULARY } from './headers';
import { asTyped, filledDown, tellerApart, withLabels } from './labels';
import { categoriesOf, notForSaleOf, wheelchairsOf } from './marks';
import { findSeatColumns } from './values';
import { expand, rangesOf } from './ranges';

type Role = keyof typeof MANIFEST_HEADERS;
type Columns = Records<Role>['columns'];

export const MANIFEST: RecordsKind<Role> = {
  vocabulary: MANIFEST_VOCABULARY,
  needsOneOf: ['seat', 'first', 'last', 'count', 'x'],
  needs:
    'this is no pretix plan, seats.io file, grid or drawn hall, and no column gives seats (set columns to name one)',
  mostLines: 2 * LIMITS.seats,
};

/** The lines without standing areas and the like. */
function seatLines({ lines, columns }: Records<Role>, guess: Guess): number[] {
  const { row, seat, first, objectType } = columns;
  const naming = [row, seat, first].filter((column) => column !== undefined);
  const isSeat = (index: number): boolean =>
    objectType
      ? /^seat$/i.test(objectType.cells[index])
      : naming.length < 2 || naming.some(({ cells }) => cells[index]);
  const kept = [...lines.keys()].filter(isSeat);
  if (kept.length < lines.length) {
    const example = `the first is line ${lines.find((_, index) => !isSeat(index))}`;
    guess(`Left out ${counted(lines.length - kept.length, 'line')} with no row or seat; ${example}.`);
  }
  return kept;
}

function labelsAsTyped(columns: Columns): Columns {
  const entries = Object.entries(columns).map(([role, column]) => [
    role,
    /^[xyz]$|distance/.test(role) ? column : { ...column, cells: column.cells.map(asTyped) },
  ]);
  return Object.fromEntries(entries);
}

function coordinatesOf(column: Column): number[] {
  return numbersOf(column).map((value, index) => {
    if (value !== undefined && Math.abs(value) < 1e9) return value;
    throw cellError(column, index, '; it should be a position, as on the other lines');
  });
}

/** With three coordinates, the one that varies less is the height. */
function positionsOf({ x, y, z }: Columns, guess: Guess): { xs?: number[]; ys?: number[] } {
  if (!x) return {};
  const [xs, ys, zs] = [x, y, z].map((column) => column && coordinatesOf(column));
  const extent = (values: number[]): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  if (!ys || !zs || extent(zs) <= extent(ys)) return { xs, ys };
  guess(`${quoted(z!.name)} was taken as the depth and ${quoted(y!.name)} as the height.`);
  return { xs, ys: zs };
}

/** Reads a list with a line per seat or per range of seats. */
export function readManifest(sheets: Sheet[], options: SeatMapOptions, guess: Guess): Listing {
  const records = recordsOf(sheets, MANIFEST, options, guess);
  findSeatColumns(records, records.columns.x);
  const isNamed = records.header?.cells.some((name) =>
    MANIFEST_VOCABULARY.means(name, ...MANIFEST.needsOneOf),
  );
  if (!isNamed && !MANIFEST.needsOneOf.some((role) => records.columns[role]))
    throw records.refusal(MANIFEST.needs);
  // A section's name may stand on a line of its own, above its seats.
  for (const name of ['level', 'section'] as const)
    records.columns[name] &&= filledDown(records.columns[name], guess);
  const kept = seatLines(records, guess);
  const listed = labelsAsTyped(linesOf(records.columns, kept));
  const hasLinks = listed.left ?? listed.right;
  // In a plain grid of rows and columns, the column is all that names a seat.
  if (!listed.first && !listed.last && !listed.count) listed.seat ??= listed.x;
  const start = listed.seat ?? listed.first ?? listed.last ?? listed.count;
  if (!start?.lines.length)
    throw lineError(records.lines[0], 'there are rows but no seats: that column is empty on every line');
  listed.id ??= hasLinks && listed.seat;

  const columns = withLabels(listed, options.columns?.row === '', guess);
  const { section, row, id, left, right } = columns;
  const category = categoriesOf(columns, options.columns?.category !== undefined, guess);
  const { seat, first, last, count, x, y } = columns;
  // Where one column holds whole names, another message has said so.
  const apart = (column?: Column): Column | undefined => (column?.place === seat?.place ? undefined : column);
  const labels = { section: apart(section), row: apart(row), seat, first, last };
  tellColumns({ ...labels, count: seat ? undefined : count, x, y: x && y, category }, options, guess);
  const spare = records.unused.map((column) => linesOf({ column }, kept).column);
  const markAt = notForSaleOf(columns, spare, records.isOpen('status'), guess);

  const ranges = rangesOf(columns, guess);
  const seats: ListedSeat[] = [];
  const isPerSeat = ranges.every(({ first, last = first, count = 1 }) => last === first && count === 1);
  const { xs, ys } = isPerSeat ? positionsOf(columns, guess) : {};
  const distances = columns.distance && numbersOf(columns.distance);
  const isWheelchair = wheelchairsOf(columns, guess);
  // A tier may be a band of prices, with no wall or floor between it and the next.
  const floors = /tier|rang/i.test(columns.level?.name ?? '') ? undefined : columns.level;
  for (const range of ranges) {
    const { index } = range;
    const line = start.lines[index];
    const { labels, step } = expand(range, line);
    checkSeatCount(seats.length + labels.length);
    for (const label of labels) {
      seats.push({
        section: section?.cells[index] ?? '',
        block: section?.cells[index] ?? '',
        row: row?.cells[index] ?? '',
        seat: label,
        x: xs?.[index] ?? 0,
        y: ys?.[index] ?? 0,
        level: (xs && ys && floors?.cells[index]) || undefined,
        notForSale: markAt(index),
        category: category?.cells[index] || undefined,
        wheelchair: isWheelchair(index),
        distance: (distances?.[index] ?? -1) >= 0 ? distances![index] : undefined,
        id: id?.cells[index],
        left: left?.cells[index] || undefined,
        right: right?.cells[index] || undefined,
        step,
        line,
      });
    }
  }
  const tellApart = tellerApart(
    [...spare, columns.category, columns.type].filter((column) => column !== undefined),
  );
  return { format: 'manifest', seats, axes: ys ? 'xy' : xs ? 'x' : 'none', tellApart };
}
